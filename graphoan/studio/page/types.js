// The shapes of what the server sends. See api/desk/overview.py.

/** @typedef {[number, number]} Point */
/** @typedef {(string | number)[]} KeyPath */
/** @typedef {Record<string, number[]>} Tracks x and y for each frame */
/** @typedef {{link: string, first: string, second: string, length: number, key: string}} Bar */
/** @typedef {{link: string, point: string, on: string, through: string}} Guide */
/** @typedef {{kind: string, text: string, line: number | null, links: string[], points: string[]}} Finding */
/** @typedef {{places: Record<string, Point>, ways: Record<string, Point>, velocity?: Record<string, Point>}} Pose */
/** @typedef {{at: Point, point?: string, link?: string}} Spot where the user has clicked */
/** @typedef {{url: string, corner: Point, size: Point}} Picture */

/**
 * @typedef {object} Motion
 * @property {number} from
 * @property {number} to
 * @property {number} at
 * @property {boolean} full
 * @property {number} sense
 * @property {("velocity" | "acceleration")[]} plans
 * @property {Tracks} places
 * @property {Tracks} ways
 * @property {Tracks} velocity
 * @property {Tracks} acceleration
 */

/**
 * @typedef {object} View
 * @property {boolean} readable
 * @property {any} file
 * @property {string[]} fixed
 * @property {Record<string, string[]>} links
 * @property {Bar[]} bars
 * @property {{link: string, point: string, key: string}[]} further
 * @property {Guide[]} guides
 * @property {{link: string, key: string, coordinate: number}[]} drives
 * @property {Record<string, Point>} places
 * @property {Record<string, Point>} ways
 * @property {Record<string, number>} sides of the dyads
 * @property {Motion | null} motion
 * @property {Finding[]} status
 */

/**
 * @typedef {object} ClickedSheet
 * @property {string} student
 * @property {string} variant
 * @property {number} blur
 * @property {{plan: string, scale: number, points: Record<string, Point>}[]} plans
 */

/**
 * @typedef {object} Draft all that must outlive the page
 * @property {string} id
 * @property {string} name
 * @property {string} text
 * @property {string} saved the text as it was opened or last saved
 * @property {string | null} digest of the file on disk, if there is one
 * @property {Picture | null} picture
 * @property {boolean} rough it has no true length yet, so the first that is typed scales all of it
 * @property {string[][]} variants
 * @property {ClickedSheet[]} clicked
 * @property {number} [time]
 * @property {boolean} [unsaved]
 */

export {};
