import { CborArchive, JsonArchive, SerializationError, Serializer, serializer } from 'satsuma';
import { onFormChange, readFromForm, showInForm } from './form';
import { Order, sampleOrder } from './model';

const json = new Serializer(new JsonArchive({ indent: 2 }), { unknownKeys: 'error' });
const cbor = json.withArchive(new CborArchive());

const editor = document.querySelector('textarea')!;
const element = (id: string) => document.getElementById(id)!;

let order = sampleOrder();

function saveOrder() {
  try {
    editor.value = json.save(order);
    showOrder();
  } catch (error) {
    if (!(error instanceof SerializationError)) throw error;
    showIssues([error]);
  }
}

function loadOrder() {
  const result = json.tryLoad(Order, editor.value);
  if (!result.ok) return showIssues(result.issues);
  order = result.value;
  showInForm(order);
  showOrder();
}

function showOrder() {
  const bytes = cbor.save(order);
  element('cbor-size').textContent = String(bytes.length);
  element('json-size').textContent = String(new Blob([serializer.save(order)]).size);
  element('bytes').textContent = Array.from(bytes, (byte) =>
    byte.toString(16).padStart(2, '0'),
  ).join(' ');
  // What comes back from the bytes is an Order again, with its methods.
  element('total').textContent = cbor.load(Order, bytes).total();
  showIssues([]);
}

function showIssues(issues: readonly SerializationError[]) {
  const items = issues.map(({ message }) =>
    Object.assign(document.createElement('li'), { textContent: message }),
  );
  element('issues').replaceChildren(...items);
  document.body.classList.toggle('refused', issues.length > 0);
}

editor.addEventListener('input', loadOrder);
onFormChange(() => {
  readFromForm(order);
  saveOrder();
});
showInForm(order);
saveOrder();
