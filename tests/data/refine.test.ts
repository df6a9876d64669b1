import { Key, Serialize, t } from '@satsuma/all';
import { expect } from 'chai';
import * as v from 'valibot';
import { z } from 'zod';
import { describeEverywhere } from '../support/archives';
import { refusal } from '../support/refusal';
import { json, keeps, loadData, make, refuses, refusesType } from './support';

@Serialize({ naming: 'snake_case' })
class Contact {
  @Serialize(String) emailAddress!: string;
  @Serialize(t.optional(String)) nickName?: string;
  @Serialize(t.optional(String), { loadOnly: true }) newPassword?: string;
  @Key(['geo', 'lat']) latitude = 0;
}

@Serialize({ wrap: true })
class Shape {}

@Serialize({ tag: 'circle' })
class Circle extends Shape {
  @Key('r') radius = 1;
}

const SCHEMAS = {
  zod: {
    contacts: z.array(
      z.object({
        emailAddress: z.email(),
        nickName: z.string(),
        newPassword: z.string().min(8).optional(),
        latitude: z.number().max(90),
      }),
    ),
    circle: z.object({ radius: z.number().min(0) }),
    trimmed: z.string().trim(),
    slow: z.string().refine(async () => true),
  },
  Valibot: {
    contacts: v.array(
      v.object({
        emailAddress: v.pipe(v.string(), v.email()),
        nickName: v.string(),
        newPassword: v.optional(v.pipe(v.string(), v.minLength(8))),
        latitude: v.pipe(v.number(), v.maxValue(90)),
      }),
    ),
    circle: v.object({ radius: v.pipe(v.number(), v.minValue(0)) }),
    trimmed: v.pipe(v.string(), v.trim()),
    slow: v.pipeAsync(
      v.string(),
      v.checkAsync(async () => true),
    ),
  },
};

for (const [library, { contacts, circle, trimmed, slow }] of Object.entries(SCHEMAS)) {
  describeEverywhere(`t.refine with ${library}`, (create) => {
    const serializer = create();
    const Contacts = t.refine([Contact], contacts);

    it('keeps what passes, and does not use the output', () => {
      keeps(serializer, Contacts, [make(Contact, { emailAddress: 'a@b.co', nickName: 'a' })]);
      expect(loadData(serializer, t.refine(String, trimmed), ' a ')).to.equal(' a ');
    });

    it('gives each issue the path of its keys, and shows no text from the data', () => {
      const { message } = refuses(
        serializer,
        t.object({ all: Contacts }),
        { all: [{ email_address: 'hunter2', new_password: 'short', geo: { lat: 91 } }] },
        'invalid-value $.all[0].email_address',
        'invalid-value $.all[0].nick_name',
        'invalid-value $.all[0].new_password',
        'invalid-value $.all[0].geo.lat',
      );
      expect(message).to.include('Invalid email').and.not.include('hunter2');
      refuses(
        serializer,
        t.refine(Shape, circle),
        { circle: { r: -1 } },
        'invalid-value $.circle.r',
      );
    });

    it('checks on save', () => {
      refusal(() => serializer.save(make(Circle, { radius: -1 }), t.refine(Shape, circle)), {
        code: 'invalid-value',
        path: '$.circle.r',
      });
    });

    it('refuses a schema that is not synchronous, even under t.fallback and tryLoad', () => {
      const type = t.fallback(t.refine(String, slow), '');
      refusal(() => create().tryLoad(type, serializer.save('a')), {
        code: 'annotation',
        message: 'promise',
      });
    });
  });
}

describe('t.refine with a schema', () => {
  it('finds paths in untyped data, records and sets', () => {
    const deep = z.object({ a: z.array(z.string()) });
    refuses(json(), t.refine(t.any, deep), { a: ['', 1] }, 'invalid-value $.a[1]');
    refuses(json(), t.refine(t.record([Number]), deep), { a: [1] }, 'invalid-value $.a[0]');
    const emails = t.refine(t.set(String), v.set(v.pipe(v.string(), v.email())));
    expect(refuses(json(), emails, ['hunter2'], 'invalid-value $').message).not.to.include(
      'hunter2',
    );
  });

  it('takes a failure with no issues for a failure', () => {
    const silent = { '~standard': { validate: () => ({ issues: [] }) } };
    refuses(json(), t.refine(Number, silent), 1, 'invalid-value $');
  });

  it('refuses what is neither a schema nor a test', () => {
    refusesType(t.refine(Number, {} as never), 'Standard Schema');
  });
});
