export declare const card: {
    readonly "...Card": import("shapeql").Fragment<import("shapeql").Context<import("./api.js").Schema, {
        DateTime: import("shapeql").Scalar<Date, string>;
        Cents: import("shapeql").Scalar<bigint, string | number>;
        Json: import("shapeql").Scalar<Record<string, unknown>, Record<string, unknown>>;
    }, "value">, "Lamp", {
        readonly name: true;
        readonly added: true;
        readonly picture: {
            readonly $: {
                readonly width: import("shapeql").Variable<"width">;
            };
        };
    }>;
};
export declare const priced: {
    readonly price: true;
};
export declare const byId: import("shapeql").OperationOf<import("shapeql").Context<import("./api.js").Schema, {
    DateTime: import("shapeql").Scalar<Date, string>;
    Cents: import("shapeql").Scalar<bigint, string | number>;
    Json: import("shapeql").Scalar<Record<string, unknown>, Record<string, unknown>>;
}, "value">, "query", {
    readonly lamp: {
        readonly price: true;
        readonly "...Card": import("shapeql").Fragment<import("shapeql").Context<import("./api.js").Schema, {
            DateTime: import("shapeql").Scalar<Date, string>;
            Cents: import("shapeql").Scalar<bigint, string | number>;
            Json: import("shapeql").Scalar<Record<string, unknown>, Record<string, unknown>>;
        }, "value">, "Lamp", {
            readonly name: true;
            readonly added: true;
            readonly picture: {
                readonly $: {
                    readonly width: import("shapeql").Variable<"width">;
                };
            };
        }>;
        readonly $: {
            readonly id: import("shapeql").Variable<"id">;
        };
    };
}, unknown>;
