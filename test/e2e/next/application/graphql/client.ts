import { createClient, httpTransport, withTrustedDocuments } from 'shapeql/client';

export const clientFor = (url: string) => createClient({ transport: withTrustedDocuments(httpTransport({ url })) });
