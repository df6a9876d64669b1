import protobufjs from 'protobufjs';

/** The types of a .proto file, as protobufjs understands them. */
export function parseProto(text: string) {
  const root = protobufjs.Root.fromJSON(protobufjs.common.get('google/protobuf/timestamp.proto')!);
  protobufjs.parse(text, root, { keepCase: true });
  root.resolveAll();
  return root;
}
