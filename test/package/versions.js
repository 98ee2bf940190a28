// The versions of the optional peers that the package works with, oldest first.
export const PEERS = {
  three: ['0.184.0', '0.185.0', '0.186.1', '0.187.0', '0.188.0'],
  typegpu: ['0.12.0', '0.12.3', '0.12.4', '0.12.5'],
  '@typegpu/noise': ['0.12.0'],
};

/** Whether this is the longer run of `npm run test:prerelease`. */
export const beforeRelease = import.meta.env.MODE === 'release';

/** The oldest and the newest, or before a release all of them. */
export const versionsOf = (name) =>
  PEERS[name].filter((_, i, all) => beforeRelease || i === 0 || i === all.length - 1);
