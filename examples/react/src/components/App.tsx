import { useQuery } from '@apollo/client/react';
import { query } from '../graphql.ts';
import { ObjectList, objectList } from './ObjectList.tsx';
import { Progress, progress } from './Progress.tsx';

const page = query('Page', {
  logbook: { ...progress },
  catalogue: { id: true, ...objectList },
});

export function App() {
  const { data, error } = useQuery(page);
  if (error) return <p role="alert">The catalogue did not load: {error.message}</p>;
  if (!data) return <p role="status">Waiting for dark…</p>;

  return (
    <>
      <header>
        <div>
          <h1>Deep-sky logbook</h1>
          <p>Galaxies, nebulae and clusters for a small telescope.</p>
        </div>
        <Progress logbook={data.logbook} />
      </header>
      <ObjectList catalogue={data.catalogue} />
    </>
  );
}
