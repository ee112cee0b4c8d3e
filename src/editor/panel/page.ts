import * as vscode from 'vscode';

/**
 * Gives a webview the panel's page. It may load the panel's script and styles, and nothing else.
 * The toolkit reads the nonce from its meta tag for the one style element with which it probes the browser.
 */
export function loadPage(webview: vscode.Webview, extensionUri: vscode.Uri): void {
  const local = (...path: string[]): vscode.Uri => vscode.Uri.joinPath(extensionUri, ...path);
  const address = (...path: string[]): string => webview.asWebviewUri(local(...path)).toString();
  const nonce = crypto.randomUUID().replaceAll('-', '');
  webview.options = { enableScripts: true, localResourceRoots: [local('dist'), local('media')] };
  webview.html = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource} 'nonce-${nonce}'">
    <meta property="csp-nonce" content="${nonce}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <link rel="stylesheet" href="${address('media', 'panel.css')}">
    <title>Antenna Correlation</title>
  </head>
  <body><script nonce="${nonce}" src="${address('dist', 'panel.js')}"></script></body>
</html>`;
}
