import { InClient } from './in-client';
import { edition } from './operation';

export default function Page() {
  return (
    <>
      <p id="server">{String(edition)}</p>
      <InClient />
    </>
  );
}
