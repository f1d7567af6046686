export const fields = { title: true } as const;
