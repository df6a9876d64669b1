import * as devalue from 'devalue';
import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { SuperJSON } from 'superjson';
import { makeTeams, Team } from '../models/company';
import { cborX, satsuma, withoutClasses } from '../peers/codecs';
import { prepareRace, type Race } from './race';

/** Shared objects and cycles. */
export function graph(): Race {
  const workload = { type: [Team] as const, value: makeTeams(5000) };
  const plain = withoutClasses(workload.value);
  const skillsOf = (teams: Team[]) =>
    new Set(teams.flatMap(({ people }) => people.flatMap(({ skills }) => skills)));
  const superjson = new SuperJSON({ dedupe: true });
  const contenders = [
    satsuma('CBOR', workload, { references: true }),
    satsuma('JSON', workload, { references: true }),
    cborX(plain, true),
    {
      name: 'devalue',
      save: () => devalue.stringify(plain),
      load: (text: string) => devalue.parse(text),
    },
    {
      name: 'superjson',
      save: () => superjson.stringify(plain),
      load: (text: string) => superjson.parse(text),
    },
  ];
  return prepareRace(contenders, '', (loaded, { name }) => {
    const teams = loaded as Team[];
    assert(isDeepStrictEqual(withoutClasses(teams), plain), name);
    assert(
      teams.every(
        (team) =>
          team.people.includes(team.lead) && team.people.every((person) => person.team === team),
      ),
      name,
    );
    assert.equal(skillsOf(teams).size, skillsOf(workload.value).size, name);
  })();
}
