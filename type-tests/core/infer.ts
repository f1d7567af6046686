import type { AnyOperation, ResultOf, VariablesOf } from 'shapeql';

export declare function resultOf<Source extends AnyOperation>(operation: Source): ResultOf<Source>;

export declare function variablesOf<Source extends AnyOperation>(operation: Source): VariablesOf<Source>;
