import { Serialize } from 'satsuma';
import { seeded, times } from '../random';

@Serialize()
export class Skill {
  name = '';
  level = 0;
}

@Serialize()
export class Person {
  name = '';
  age = 0;
  @Serialize(() => Team) team!: Team;
  @Serialize([Skill]) skills: Skill[] = [];
}

@Serialize()
export class Team {
  name = '';
  @Serialize([Person]) people: Person[] = [];
  @Serialize(Person) lead!: Person;
}

/** Teams of ten, in which each person links back to the team and shares skills with others. */
export function makeTeams(people: number): Team[] {
  const { below, pick } = seeded(3);
  const skills = times(people / 20, (index) =>
    Object.assign(new Skill(), { name: `skill ${index}`, level: below(5) }),
  );
  return times(people / 10, (index) => {
    const team = Object.assign(new Team(), { name: `team ${index}` });
    team.people = times(10, () =>
      Object.assign(new Person(), {
        name: `person ${below(1e6)}`,
        age: 20 + below(45),
        team,
        skills: times(3, () => pick(skills)),
      }),
    );
    team.lead = pick(team.people);
    return team;
  });
}
