import { type FragmentOf } from 'shapeql';
export declare const price: {
    readonly "...Price": import("shapeql").MaskedFragment<import("shapeql").Context<import("./api.js").Schema, {
        DateTime: import("shapeql").Scalar<Date, string, Date>;
        Cents: import("shapeql").Scalar<bigint, string | number, bigint>;
    }, "value", "masking" | "strict" | "typename">, "Lamp", {
        readonly outline: NoInfer<[{
            readonly price: true;
        }]>;
    }>;
};
export declare const card: {
    readonly "...Card": import("shapeql").MaskedFragment<import("shapeql").Context<import("./api.js").Schema, {
        DateTime: import("shapeql").Scalar<Date, string, Date>;
        Cents: import("shapeql").Scalar<bigint, string | number, bigint>;
    }, "value", "masking" | "strict" | "typename">, "Lamp", {
        readonly outline: NoInfer<[{
            readonly "...Price": import("shapeql").FragmentStub<"Lamp", {}>;
            readonly name: true;
            readonly added: true;
            readonly picture: {
                readonly $: {
                    readonly width: import("shapeql").Variable<"width">;
                };
            };
        }]>;
    }>;
};
export declare const byId: import("shapeql").OperationOf<import("shapeql").Context<import("./api.js").Schema, {
    DateTime: import("shapeql").Scalar<Date, string, Date>;
    Cents: import("shapeql").Scalar<bigint, string | number, bigint>;
}, "value", "masking" | "strict" | "typename">, "query", {
    readonly lamp: {
        readonly "...Card": import("shapeql").MaskedFragment<import("shapeql").Context<import("./api.js").Schema, {
            DateTime: import("shapeql").Scalar<Date, string, Date>;
            Cents: import("shapeql").Scalar<bigint, string | number, bigint>;
        }, "value", "masking" | "strict" | "typename">, "Lamp", {
            readonly outline: NoInfer<[{
                readonly "...Price": import("shapeql").FragmentStub<"Lamp", {}>;
                readonly name: true;
                readonly added: true;
                readonly picture: {
                    readonly $: {
                        readonly width: import("shapeql").Variable<"width">;
                    };
                };
            }]>;
        }>;
        readonly $: {
            readonly id: import("shapeql").Variable<"id">;
        };
        readonly id: true;
        readonly isChosen: {
            readonly '@client': true;
        };
    };
}, unknown>;
export declare const search: import("shapeql").OperationOf<import("shapeql").Context<import("./api.js").Schema, {
    DateTime: import("shapeql").Scalar<Date, string, Date>;
    Cents: import("shapeql").Scalar<bigint, string | number, bigint>;
}, "value", "masking" | "strict" | "typename">, "query", {
    readonly search: {
        readonly '... on Rug': {
            readonly cleaned: true;
        };
        readonly "...Card": import("shapeql").MaskedFragment<import("shapeql").Context<import("./api.js").Schema, {
            DateTime: import("shapeql").Scalar<Date, string, Date>;
            Cents: import("shapeql").Scalar<bigint, string | number, bigint>;
        }, "value", "masking" | "strict" | "typename">, "Lamp", {
            readonly outline: NoInfer<[{
                readonly "...Price": import("shapeql").FragmentStub<"Lamp", {}>;
                readonly name: true;
                readonly added: true;
                readonly picture: {
                    readonly $: {
                        readonly width: import("shapeql").Variable<"width">;
                    };
                };
            }]>;
        }>;
        readonly $: {
            readonly text: import("shapeql").Variable<"text">;
        };
    };
}, unknown>;
export declare const add: import("shapeql").OperationOf<import("shapeql").Context<import("./api.js").Schema, {
    DateTime: import("shapeql").Scalar<Date, string, Date>;
    Cents: import("shapeql").Scalar<bigint, string | number, bigint>;
}, "value", "masking" | "strict" | "typename">, "mutation", {
    readonly addLamp: {
        readonly "...Price": import("shapeql").MaskedFragment<import("shapeql").Context<import("./api.js").Schema, {
            DateTime: import("shapeql").Scalar<Date, string, Date>;
            Cents: import("shapeql").Scalar<bigint, string | number, bigint>;
        }, "value", "masking" | "strict" | "typename">, "Lamp", {
            readonly outline: NoInfer<[{
                readonly price: true;
            }]>;
        }>;
        readonly $: {
            readonly input: import("shapeql").Variable<"input">;
        };
    };
}, unknown>;
export declare const readCard: (lamp: FragmentOf<typeof card>) => {
    name: string;
    __typename: "Lamp";
    added: Date;
    picture: string | null;
} & {
    ' $fragmentRefs'?: {
        Price: {
            price: bigint | null;
            __typename: "Lamp";
        } & {
            ' $fragmentName'?: "Price" | undefined;
        };
    } | undefined;
} & {
    ' $fragmentName'?: "Card" | undefined;
};
