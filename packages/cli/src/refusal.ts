import { SerializationError } from '@satsuma/core';

/**
 * An error that the command raises itself, whose hint names an option of the command. The hint of
 * any other error is written for programmers, and is never shown.
 */
export class Refusal extends SerializationError {}
