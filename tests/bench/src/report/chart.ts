import type { Operation } from '../peers/contender';
import type { Race } from '../suites/race';
import { figure, geometricMean, ratioOf } from './tables';

const [LABELS, PANEL, ROW, TOP] = [150, 330, 26, 56];
const TICKS = [0.1, 1, 10];
const [LEAST, MOST] = [0.04, 70];

/** Each library's time over that of native JSON: a bar for the mean and a dot for each workload. */
export function chart(races: Race[]): string {
  const names = Object.keys(races[0]).filter((name) => name !== 'JSON');
  const height = TOP + names.length * ROW + 50;
  const panel = (operation: Operation, left: number) => {
    const x = (ratio: number) =>
      (left + ((PANEL - 50) * Math.log(ratio / LEAST)) / Math.log(MOST / LEAST)).toFixed(1);
    const bottom = TOP + names.length * ROW;
    const ticks = TICKS.map(
      (tick) =>
        `<path d="M${x(tick)} ${TOP - 6}V${bottom}" stroke="${tick === 1 ? '#333' : '#ddd'}"/><text x="${x(tick)}" y="${bottom + 16}" text-anchor="middle">${tick}×</text>`,
    );
    const rows = names.map((name, index) => {
      if (!races[0][name][operation]) return '';
      const ratios = races.map((race) => ratioOf(race, [name, operation], ['JSON', operation]));
      const mean = geometricMean(ratios);
      const y = TOP + index * ROW + ROW / 2;
      const bar = `<path d="M${x(1)} ${y}H${x(mean)}" stroke-width="14" stroke="${name.startsWith('Satsuma') ? '#f28c28' : '#b8c0c8'}"/>`;
      const dots = ratios.map(
        (ratio) => `<circle cx="${x(ratio)}" cy="${y}" r="2.5" fill="#333"/>`,
      );
      return `${bar}${dots.join('')}<text x="${left + PANEL - 14}" y="${y + 4}" text-anchor="end">${figure(mean)}</text>`;
    });
    const native = operation === 'load' ? 'JSON.parse' : 'JSON.stringify';
    return [
      `<text x="${x(1)}" y="30" text-anchor="middle" font-weight="bold">Time to ${operation}, over ${native}</text>`,
      ...ticks,
      ...rows,
    ];
  };
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${LABELS + 2 * PANEL} ${height}" font-family="sans-serif" font-size="13" fill="#222">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...names.map(
      (name, index) => `<text x="12" y="${TOP + index * ROW + ROW / 2 + 4}">${name}</text>`,
    ),
    ...panel('load', LABELS),
    ...panel('save', LABELS + PANEL),
    `<text x="12" y="${height - 10}" fill="#555">Left is faster. Bar and figure: geometric mean. Dots: the workloads. Logarithmic scale.</text>`,
    '</svg>\n',
  ].join('\n');
}
