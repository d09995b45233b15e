import { type Markup, html } from "./markup.js";

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

/** A whole page, under a policy that lets it load nothing and run no script. */
export function documentOf(title: string, style: string, body: Markup): string {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${{ html: POLICY }}" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <link rel="icon" href="data:," />
        <title>${title}</title>
        ${{ html: `<style>${style}</style>` }}
      </head>
      <body>
        ${body}
      </body>
    </html>`.html;
}
