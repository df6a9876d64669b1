// The other import paths that need no platform.
import { PlainArchive, Serialize, Serializer } from 'satsuma/core';
import { JsonArchive, JsonValue } from 'satsuma/json';
import { standardSchema } from 'satsuma/schema';
import { checkArchive } from 'satsuma/testkit';
import { XmlArchive } from 'satsuma/xml';
import { typeOf } from './same';

class Message {
  @Serialize(JsonValue) body!: JsonValue;
}

const json = new Serializer(new JsonArchive());
typeOf(json.withArchive(new XmlArchive()).save(new Message())).is<string>(true);
typeOf(json.withArchive(new PlainArchive()).load(Message, { body: 1 })).is<Message>(true);

const result = standardSchema(json, [Message])['~standard'].validate([]);
if (!result.issues) typeOf(result.value).is<Message[]>(true);

export const checked = [checkArchive(new XmlArchive()), checkArchive(new JsonArchive())];
