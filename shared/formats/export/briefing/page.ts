// A page that holds everything it shows, runs no script and prints on A4.
import { markup, type Content, type Markup } from './markup';
import { STYLE } from './style';

export function pageHtml(title: string, body: Markup): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<main>
${body}
</main>
</body>
</html>
`.source;
}

export function warningsSection(items: readonly Content[]): Markup {
  return markup`<section class="warnings"><h2>Warnings</h2><ul>${items.map((item) => item && markup`<li>${item}</li>\n`)}</ul></section>`;
}
