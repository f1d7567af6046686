export interface Instrument {
  id: string;
  name: string;
  colour: string;
  /** An SVG path in a square of 24 units. */
  icon: string;
}

export const binoculars: Instrument = {
  id: 'binoculars',
  name: 'Binoculars',
  colour: '#74e0ff',
  icon: 'M8 11a3 3 0 1 0 .01 0M16 11a3 3 0 1 0 .01 0M5 14l2-7h3l1 7M19 14l-2-7h-3l-1 7',
};

export const telescope: Instrument = {
  id: 'telescope',
  name: 'Telescope',
  colour: '#ffd479',
  icon: 'M5 11l12-5 1.5 4-12.5 3.5zM12 12l-3 7M12 12l3 7',
};

export function drawAvatar({ colour, icon }: Instrument, size: number): string {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="${size}" viewBox="0 0 24 24">
    <circle cx="12" cy="12" r="12" fill="#262c48"/>
    <path d="${icon}" fill="none" stroke="${colour}" stroke-width="1.4" stroke-linejoin="round" stroke-linecap="round"/>
  </svg>`;
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}
