// Checks the body of a PATCH request against the class that it changes, and applies it. The class
// is written once: the body's type and the response's type are derived from it.
import { DontSerialize, Serialize, serializer, t } from 'satsuma';

@Serialize({ naming: 'snake_case', unknownKeys: 'error' })
class User {
  @Serialize(t.int) id!: number;
  @Serialize(t.string({ min: 1, max: 40 })) displayName!: string;
  @Serialize(t.string({ format: 'email' })) email!: string;
  @Serialize(t.nullable(t.string({ max: 200 }))) bio: string | null = null;
  @Serialize(t.array(String, { max: 3 })) topics: string[] = [];
  @DontSerialize isAdmin = false;
}

const UserPatch = t.partial(t.omit(User, 'id'));
const Profile = t.omit(User, 'email');

function patch(user: User, body: string): string {
  const result = serializer.tryLoad(UserPatch, body);
  if (!result.ok)
    return ['400', ...result.issues.map(({ path, reason }) => `${path}: ${reason}`)].join('\n  ');
  // The value has only what was sent, so no default overwrites a stored member.
  Object.assign(user, result.value);
  return `200 ${serializer.save(user, Profile)}`;
}

const user = serializer.load(
  User,
  '{"id":7,"display_name":"Ada","email":"ada@example.com","bio":"Hello","topics":["maths"]}',
);

console.log(patch(user, '{"display_name":"Ada L.","bio":null}'));
console.log(patch(user, '{"id":1,"display_name":"","email":"ada","is_admin":true}'));
console.log(patch(user, '{}'));
