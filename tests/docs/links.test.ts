import { expect } from 'chai';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { pages, root } from './pages';

/** These are read in a clone, so they may link to source, tests and examples. */
const FOR_MAINTAINERS = ['docs/architecture.md', 'docs/contributing.md'];

const read = (path: string) => readFileSync(join(root, path), 'utf8');
const proseOf = (page: string) => read(page).replace(/^```[^]*?^```$/gm, '');

// npm packs the first three whatever `files` says.
const packed = ['README.md', 'LICENSE', 'package.json', ...JSON.parse(read('package.json')).files];
const ships = (file: string) => packed.some((name) => `${file}/`.startsWith(`${name}/`));

/** The anchors that GitHub and npm give to the headings of a page. */
function anchorsOf(page: string) {
  return [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

const links = pages.flatMap((page) =>
  [...proseOf(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)\s]*))?\)/g)].map(
    ([, target, anchor]) => ({
      page,
      file: target ? posix.join(posix.dirname(page), target) : page,
      anchor,
    }),
  ),
);
type Link = (typeof links)[number];
const exists = ({ file }: Link) => existsSync(join(root, file));
const linksWhere = (isWrong: (link: Link) => unknown) =>
  links.filter(isWrong).map(({ page, file, anchor }) => `${page}: ${file} ${anchor ?? ''}`);

describe('the links of the README and docs', () => {
  it('lead to files that exist', () => {
    expect(linksWhere((link) => !exists(link))).to.deep.equal([]);
  });

  it('lead to headings that exist', () => {
    expect(
      linksWhere(
        (link) => link.anchor && exists(link) && !anchorsOf(link.file).includes(link.anchor),
      ),
    ).to.deep.equal([]);
  });

  it("lead from a user's page only to what the package ships", () => {
    expect(
      linksWhere(({ page, file }) => !FOR_MAINTAINERS.includes(page) && !ships(file)),
    ).to.deep.equal([]);
  });

  it('lead from the README to every page', () => {
    const listed = links.filter(({ page }) => page === 'README.md').map(({ file }) => file);
    expect(pages.filter((page) => page !== 'README.md' && !listed.includes(page))).to.deep.equal(
      [],
    );
  });
});

describe('the folders under packages/', () => {
  it('each have a README', () => {
    const bare = readdirSync(join(root, 'packages')).filter(
      (name) => !existsSync(join(root, 'packages', name, 'README.md')),
    );
    expect(bare).to.deep.equal([]);
  });
});
