import * as devalue from 'devalue';
import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { SuperJSON } from 'superjson';
import type { Team } from '../models/company';
import { withoutClasses } from '../peers/codecs';
import type { Contender } from '../peers/contender';
import { contenders } from '../peers/contenders';
import { workloads } from '../workloads';
import { type Entrant, prepareRace, type Race } from './race';

const skillsOf = (teams: Team[]) =>
  new Set(teams.flatMap(({ people }) => people.flatMap(({ skills }) => skills)));

const isLinked = (team: Team) =>
  team.people.includes(team.lead) && team.people.every((person) => person.team === team);

/** Shared objects and cycles. */
export function graph(): Race {
  const workload = workloads['shared graph']();
  const plain = withoutClasses(workload.value);
  const superjson = new SuperJSON({ dedupe: true });
  const all: Record<string, Contender> = {
    'Satsuma CBOR': contenders['Satsuma CBOR'](workload),
    'Satsuma JSON': contenders['Satsuma JSON'](workload),
    'cbor-x': contenders['cbor-x'](workload),
    devalue: { save: () => devalue.stringify(plain), load: (text) => devalue.parse(text) },
    superjson: { save: () => superjson.stringify(plain), load: (text) => superjson.parse(text) },
  };
  const entrants = Object.entries(all).map(([name, contender]): Entrant => {
    const check = (teams: Team[]) => {
      assert(isDeepStrictEqual(withoutClasses(teams), plain), name);
      assert(teams.every(isLinked), name);
      assert.equal(skillsOf(teams).size, skillsOf(plain).size, name);
    };
    return { name, contender: { ...contender, check }, operations: ['save', 'load'] };
  });
  return prepareRace(entrants, plain)();
}
