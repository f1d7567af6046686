'use client';
import { edition } from './operation';

export const InClient = () => <p id="client">{String(edition)}</p>;
