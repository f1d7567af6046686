const spiral = (tilt: number) => ({ __typename: 'Galaxy', isSpiral: true, tilt });
const elliptical = { __typename: 'Galaxy', isSpiral: false, tilt: 25 };
const nebula = (origin: string) => ({ __typename: 'Nebula', origin });
const openCluster = { __typename: 'Cluster', isGlobular: false };
const globularCluster = { __typename: 'Cluster', isGlobular: true };

const ROWS = [
  [31, 'Andromeda Galaxy', 'Andromeda', 3.4, 2_500_000, spiral(70)],
  [42, 'Orion Nebula', 'Orion', 4.0, 1_300, nebula('STAR_BIRTH')],
  [45, 'Pleiades', 'Taurus', 1.6, 440, openCluster],
  [57, 'Ring Nebula', 'Lyra', 8.8, 2_500, nebula('DYING_STAR')],
  [13, 'Hercules Cluster', 'Hercules', 5.8, 22_000, globularCluster],
  [51, 'Whirlpool Galaxy', 'Canes Venatici', 8.4, 28_000_000, spiral(20)],
  [1, 'Crab Nebula', 'Taurus', 8.4, 6_500, nebula('SUPERNOVA')],
  [104, 'Sombrero Galaxy', 'Virgo', 8.0, 30_000_000, spiral(84)],
  [8, 'Lagoon Nebula', 'Sagittarius', 6.0, 4_100, nebula('STAR_BIRTH')],
  [44, 'Beehive Cluster', 'Cancer', 3.7, 600, openCluster],
  [87, 'Virgo A', 'Virgo', 8.6, 54_000_000, elliptical],
  [27, 'Dumbbell Nebula', 'Vulpecula', 7.4, 1_300, nebula('DYING_STAR')],
  [33, 'Triangulum Galaxy', 'Triangulum', 5.7, 2_700_000, spiral(54)],
  [11, 'Wild Duck Cluster', 'Scutum', 5.8, 6_100, openCluster],
  [16, 'Eagle Nebula', 'Serpens', 6.4, 5_700, nebula('STAR_BIRTH')],
  [101, 'Pinwheel Galaxy', 'Ursa Major', 7.9, 21_000_000, spiral(18)],
  [97, 'Owl Nebula', 'Ursa Major', 9.9, 2_000, nebula('DYING_STAR')],
  [22, 'Sagittarius Cluster', 'Sagittarius', 5.1, 10_600, globularCluster],
] as const;

/** Some objects of the Messier catalogue, with rounded figures. */
export const catalogue = ROWS.map(([number, name, constellation, magnitude, lightYears, nature]) => ({
  id: `m${number}`,
  number,
  name,
  constellation,
  magnitude,
  lightYears,
  nature,
}));
