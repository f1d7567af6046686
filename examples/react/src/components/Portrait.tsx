import { useSuspenseFragment } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { type FragmentOf, type ResultOf, toDocument } from 'shapeql';
import { fields, fragment } from '../graphql.ts';
import { Cloud, Ellipse, Ring, Sky, Spiral, Swarm } from '../sketches.tsx';

export const portrait = fragment('Portrait', 'SkyObject', () =>
  fields({
    number: true,
    nature: {
      '... on Galaxy': { isSpiral: true, tilt: true },
      '... on Nebula': { origin: true },
      '... on Cluster': { isGlobular: true },
    },
  }),
);

const NEBULAE = {
  STAR_BIRTH: { caption: 'Emission nebula', sketch: <Cloud outer="#d6336c" inner="#ffc9e3" /> },
  SUPERNOVA: { caption: 'Supernova remnant', sketch: <Cloud outer="#f08c00" inner="#74e0ff" /> },
  DYING_STAR: { caption: 'Planetary nebula', sketch: <Ring /> },
};

/** `__typename` tells the members of the union apart, and tsc sees to it that each has a case. */
function depict({ nature }: ResultOf<typeof portrait>): { caption: string; sketch: ReactNode } {
  switch (nature.__typename) {
    case 'Galaxy':
      return nature.isSpiral ?
          { caption: 'Spiral galaxy', sketch: <Spiral tilt={nature.tilt} /> }
        : { caption: 'Elliptical galaxy', sketch: <Ellipse tilt={nature.tilt} /> };
    case 'Nebula':
      return NEBULAE[nature.origin];
    case 'Cluster':
      return {
        caption: nature.isGlobular ? 'Globular cluster' : 'Open cluster',
        sketch: <Swarm isDense={nature.isGlobular} />,
      };
  }
}

export function Portrait({ object }: { object: FragmentOf<typeof portrait> }) {
  const { data } = useSuspenseFragment({ fragment: toDocument(portrait), from: object });
  const { caption, sketch } = depict(data);
  return (
    <figure>
      <Sky seed={data.number}>{sketch}</Sky>
      <figcaption>{caption}</figcaption>
    </figure>
  );
}
