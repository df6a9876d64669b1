/* eslint-disable @typescript-eslint/no-require-imports -- An import statement cannot be optional. */
import type * as Common from '@nestjs/common';
import type * as Core from '@nestjs/core';
import type * as Swagger from '@nestjs/swagger';
import { SerializationError } from '@satsuma/core';
import type * as Rxjs from 'rxjs';

/** The packages of the application that this one works with. Each is loaded when it is needed. */
interface Peers {
  '@nestjs/common': typeof Common;
  '@nestjs/core': typeof Core;
  '@nestjs/mapped-types': Pick<
    typeof Swagger,
    `${'Partial' | 'Pick' | 'Omit' | 'Intersection'}Type`
  >;
  '@nestjs/swagger': typeof Swagger;
  rxjs: typeof Rxjs;
}

/** A bundler finds a package by its literal name, and lets it be absent only inside a `try`. */
function load(name: keyof Peers): unknown {
  try {
    switch (name) {
      case '@nestjs/common':
        return require('@nestjs/common');
      case '@nestjs/core':
        return require('@nestjs/core');
      case '@nestjs/mapped-types':
        return require('@nestjs/mapped-types');
      case '@nestjs/swagger':
        return require('@nestjs/swagger');
      case 'rxjs':
        return require('rxjs');
    }
  } catch (error) {
    // A package that is there but fails to load has an error of its own to show.
    if (String(error).includes(`Cannot find module '${name}'`)) return undefined;
    throw error;
  }
}

/** The first of these packages that is installed. `user` is what needs it, for the error. */
export function peer<Name extends keyof Peers>(user: string, ...names: Name[]): Peers[Name] {
  for (const name of names) {
    const loaded = load(name);
    if (loaded) return loaded as Peers[Name];
  }
  throw new SerializationError('usage', `${user} needs the package ${names.join(' or ')}.`, {
    hint: `Run: npm install ${names.at(-1)}.`,
  });
}

/** Loaded at once, since nothing here is of use without Nest. */
export const nest = peer('satsuma/nest', '@nestjs/common');
