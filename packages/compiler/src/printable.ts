// A terminal obeys control characters, so those in a user's text are shown by stand-ins, one for one: columns hold.

const CONTROL = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;
const CONTROL_BUT_LAYOUT = new RegExp(`(?![\\t\\n]|\\r\\n)${CONTROL.source}`, "gu");
/** Unicode has a picture of each of the first 32 characters, such as ␛. */
const FIRST_PICTURE = 0x2400;

const standIn = (control: string): string =>
  control < " " ? String.fromCharCode(FIRST_PICTURE + control.charCodeAt(0)) : "\uFFFD";

/** Text that is safe to show in a terminal. Tabs and line ends stay. */
export const printable = (text: string): string => text.replace(CONTROL_BUT_LAYOUT, standIn);

/** As `printable`, for what must also stay on one line, such as a file's name. */
export const printableName = (name: string): string => name.replace(CONTROL, standIn);
