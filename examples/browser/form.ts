// Ties the form's controls to an Order. Nothing here checks a value: the serializer does.
import { Line, type Order } from './model';

const form = document.querySelector('form')!;
const rows = form.querySelector('tbody')!;
const template = document.querySelector('template')!;

const control = (name: string, within: Element = form) =>
  within.querySelector<HTMLInputElement>(`[name=${name}]`)!;

function addRow(line: Line) {
  const row = template.content.firstElementChild!.cloneNode(true) as HTMLElement;
  for (const name of ['sku', 'quantity', 'price'] as const)
    control(name, row).value = String(line[name]);
  rows.append(row);
}

export function showInForm(order: Order) {
  control('customer').value = order.customer;
  control('placed').valueAsDate = order.placed;
  control('status').value = String(order.status);
  control('note').value = order.note ?? '';
  rows.replaceChildren();
  order.lines.forEach(addRow);
}

export function readFromForm(order: Order) {
  order.customer = control('customer').value;
  // The control has no time of day, so the order's own is kept until the day changes.
  const day = control('placed').valueAsNumber;
  if (day !== new Date(order.placed).setUTCHours(0, 0, 0, 0)) order.placed = new Date(day);
  order.status = Number(control('status').value);
  order.note = control('note').value || undefined;
  order.lines = Array.from(rows.children, (row) =>
    Object.assign(new Line(), {
      sku: control('sku', row).value,
      quantity: control('quantity', row).valueAsNumber,
      price: control('price', row).valueAsNumber,
    }),
  );
}

export function onFormChange(listener: () => void) {
  form.addEventListener('input', listener);
  form.addEventListener('click', ({ target }) => {
    if (!(target instanceof HTMLButtonElement)) return;
    if (target.name === 'add') addRow(new Line());
    else target.closest('tr')!.remove();
    listener();
  });
}
