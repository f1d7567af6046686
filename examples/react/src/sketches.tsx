// The drawings on the cards. They are made up from a seed, and have nothing to do with GraphQL.
import { createContext, type ReactNode, use } from 'react';

const Seed = createContext(1);

/** Numbers between 0 and 1, the same for the same seed. */
function dice(seed: number): () => number {
  let state = seed * 7919;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

interface StarsProps {
  count: number;
  colour: string;
  largest: number;
  /** Gives a star's distance from the centre, and its angle in radians. */
  place(roll: () => number): [distance: number, angle: number];
}

function Stars({ count, colour, largest, place }: StarsProps) {
  const roll = dice(use(Seed) + count);
  const circles = Array.from({ length: count }, () => {
    const [distance, angle] = place(roll);
    const radius = largest * (0.3 + 0.7 * roll() ** 3);
    const [x, y] = [distance * Math.cos(angle), distance * Math.sin(angle)];
    return `M${x} ${y - radius}a${radius} ${radius} 0 1 0 0.01 0`;
  });
  return <path d={circles.join('')} fill={colour} />;
}

/** Places stars within a radius. The greater the `crowding`, the more of them lie near the centre. */
const within =
  (radius: number, crowding: number): StarsProps['place'] =>
  (roll) => [radius * roll() ** crowding, roll() * 2 * Math.PI];

const alongArms: StarsProps['place'] = (roll) => {
  const outwards = roll();
  const arm = roll() < 0.5 ? 0 : Math.PI;
  return [8 + 66 * outwards + 12 * (roll() - roll()) * outwards, arm + 7 * outwards + 0.5 * (roll() - roll())];
};

const Glow = ({ radius, colour, opacity = 1 }: { radius: number; colour: string; opacity?: number }) => (
  <circle r={radius} fill={colour} opacity={opacity} style={{ filter: `blur(${radius / 2.5}px)` }} />
);

/** Frays the edges of what it holds. */
function Wisps({ strength, children }: { strength: number; children: ReactNode }) {
  const seed = use(Seed);
  return (
    <g filter={`url(#wisps-${seed})`}>
      <filter id={`wisps-${seed}`} filterUnits="userSpaceOnUse" x="-140" y="-90" width="280" height="180">
        <feTurbulence type="fractalNoise" baseFrequency="0.028" numOctaves="5" seed={seed} />
        <feDisplacementMap in="SourceGraphic" scale={strength} xChannelSelector="R" yChannelSelector="G" />
      </filter>
      {children}
    </g>
  );
}

function Tilted({ tilt, children }: { tilt: number; children: ReactNode }) {
  const height = Math.cos((tilt * Math.PI) / 180);
  return (
    <g transform={`rotate(${(use(Seed) % 5) * 9 - 28}) scale(${1.35 - height / 2} ${height * 0.9})`}>{children}</g>
  );
}

export const Sky = ({ seed, children }: { seed: number; children: ReactNode }) => (
  <svg viewBox="-140 -85 280 170" aria-hidden="true">
    <Seed value={seed}>
      <Stars count={130} colour="#ffffff90" largest={1} place={within(165, 0.5)} />
      {children}
    </Seed>
  </svg>
);

export const Spiral = ({ tilt }: { tilt: number }) => (
  <>
    <Tilted tilt={tilt}>
      <Glow radius={64} colour="#5c7cfa" opacity={0.5} />
      <Stars count={1600} colour="#c5d8ffc0" largest={1.2} place={alongArms} />
      <Glow radius={24} colour="#ffe0b2" />
    </Tilted>
    <Glow radius={8} colour="#fff8ec" />
  </>
);

export const Ellipse = ({ tilt }: { tilt: number }) => (
  <Tilted tilt={tilt}>
    <Glow radius={52} colour="#e8b974" opacity={0.55} />
    <Glow radius={18} colour="#fff4dc" />
  </Tilted>
);

export const Cloud = ({ outer, inner }: { outer: string; inner: string }) => (
  <>
    <Wisps strength={105}>
      <Glow radius={54} colour={outer} opacity={0.85} />
      <Glow radius={25} colour={inner} />
    </Wisps>
    <Stars count={16} colour="#fff" largest={1.6} place={within(50, 1)} />
  </>
);

export const Ring = () => (
  <>
    <Wisps strength={18}>
      <Glow radius={32} colour="#15aabf" opacity={0.85} />
      <g fill="none" transform="rotate(-25)" style={{ filter: 'blur(4px)' }}>
        <ellipse rx="49" ry="39" stroke="#e8590c" strokeWidth="9" />
        <ellipse rx="41" ry="32" stroke="#ffe08a" strokeWidth="7" />
      </g>
    </Wisps>
    <circle r="1.3" fill="#fff" />
  </>
);

export const Swarm = ({ isDense }: { isDense: boolean }) =>
  isDense ?
    <>
      <Glow radius={30} colour="#ffd8a8" opacity={0.7} />
      <Stars count={1100} colour="#fff3dfd0" largest={1.1} place={within(66, 1.7)} />
    </>
  : <>
      <Glow radius={50} colour="#1c7ed6" opacity={0.45} />
      <g style={{ filter: 'drop-shadow(0 0 3px #a5d8ff) drop-shadow(0 0 6px #74c0fc)' }}>
        <Stars count={34} colour="#f1f8ff" largest={3.4} place={within(62, 0.6)} />
      </g>
    </>;
