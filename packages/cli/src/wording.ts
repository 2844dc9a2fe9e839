/** The library's messages name its options. On the command line those are flags. */

const options =
  'dialect|form|columns|outputs|types|functions|precision|faults|backend|entry|shapes|unsupported|uninitialized';

const rewordings: readonly (readonly [RegExp, string])[] = [
  [
    /\bin the option "?shapes"?, (?:such as|as in) \{ (\S+): '([^']*)' \}/g,
    'with --shapes, as in --shapes $1=$2',
  ],
  [/\bout of "outputs"/, 'out of --outputs'],
  [new RegExp(`\\bset (?:the option )?"(${options})" to "?(\\w+)"?`, 'g'), 'give --$1 $2'],
  [new RegExp(`\\bthe option (${options}): '(\\w+)'`, 'g'), '--$1 $2'],
  [new RegExp(`\\bthe option "(${options})"`, 'g'), '--$1'],
  [/\buse the dialect "([\w-]+)"/g, 'use --dialect $1'],
  [new RegExp(`\\bthe option (${options})\\b(?!:)`, 'g'), '--$1'],
  [/\bthe option "?maxSteps"?/g, '--max-steps'],
  [/\bthe option "?defines"?/g, '-D'],
  [/(?<=--shapes, as in )\{ ([\w%]+): '([\d,]+)' \}/, '$1=$2'],
  [/\buse compileBlock for/, 'use -f FILE for'],
  [/\bthe backend 'auto'/g, '--backend auto'],
  [/(?<=--form fixed) or "free"/, ' or --form free'],
  [/(?<=--columns 132 to read on) or to 72/, ' or --columns 72'],
];

export function inTermsOfFlags<Said extends { readonly message: string; readonly help?: string }>(
  said: Said,
): Said {
  const reword = (text: string) =>
    rewordings.reduce((sofar, [words, flag]) => sofar.replace(words, flag), text);
  return { ...said, message: reword(said.message), help: said.help && reword(said.help) };
}
