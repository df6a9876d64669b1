import { DEFAULT_MAX_DEPTH } from './arguments';

/** What `--help` prints. */
export const HELP = `Usage: satsuma convert [input] [output] [options]
       satsuma check [input...] [options]
       satsuma annotate [files] [options]

convert   Converts between JSON, JSON Lines, CBOR, MessagePack and YAML.
check     Says whether each input is valid, and if not, where and why.
annotate  Writes the types of your classes into their decorators. It has options
          of its own: see satsuma annotate --help.

A missing name or "-" is standard input or output. Formats are json, jsonl, cbor,
cbor-seq, msgpack, msgpack-seq and yaml. They go by the option or the extension,
or else by the content, which tells only JSON, JSON Lines and CBOR.
Input may have gzip or a checksum. An output named *.gz is compressed.

Options:
  -f, --from <format>    the format of the input
      --lenient          admit comments, trailing commas, NaN and Infinity in JSON
      --encoding <name>  for text that is not Unicode, such as windows-1252
      --max-depth <n>    the deepest nesting (${DEFAULT_MAX_DEPTH})
      --references       keys such as $id and $ref mark shared values
      --no-references    such keys are ordinary data
  -h, --help             show this help
  -v, --version          show the version

Options of convert:
  -t, --to <format>      the format of the output (json)
  -o, --output <file>    the same as the second name
      --path <a.b.0>     convert only the array that these keys and indexes lead to
      --indent <n>       spaces for each level of JSON (2 on a terminal, else 0)
      --round            round numbers and times that the output cannot hold exactly
      --decimals <form>  write the decimals of CBOR as a number or as text
      --special-floats   write NaN and the infinities to JSON as strings

Examples:
  satsuma convert orders.cbor
  satsuma convert export.json rows.jsonl.gz --path rows
  satsuma check settings.json

Exit codes: 0 success, 1 invalid input or a failure, 2 a wrong command line.`;
