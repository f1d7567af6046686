import type { NextConfig } from 'next';
import { withShapeql } from 'shapeql/next';

const config: NextConfig = { experimental: { cpus: 1 } };

export default withShapeql(config, { leftOver: process.env.LEFT_OVER ? 'allow' : 'error' });
