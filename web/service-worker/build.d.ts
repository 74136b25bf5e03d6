/** The build that the service worker belongs to, as crates/xtask/src/offline.rs describes it. */
declare const BUILD: {
  /** A hash of the whole site. The page carries it too. */
  id: string;
  /** The integrity hash of each file but the page, by its path. */
  files: Record<string, string>;
};
