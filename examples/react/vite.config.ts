import react from '@vitejs/plugin-react';
import { compile } from 'shapeql/bundler';
import { type Connect, defineConfig, type Plugin } from 'vite';
import { createApi } from './server/api.ts';

function mountApi({ middlewares }: { middlewares: Connect.Server }): void {
  const yoga = createApi();
  middlewares.use(yoga.graphqlEndpoint, yoga);
}

/** Serves the API beside the page, so that one process runs both. */
const api: Plugin = { name: 'api', configureServer: mountApi, configurePreviewServer: mountApi };

// A build prints every selection ahead, so the page loads neither the printer nor the schema.
export default defineConfig({ plugins: [compile.vite({ leftOver: 'error' }), react(), api] });
