import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type BrowserContext, type Page } from '@playwright/test';
import { serveFolder, type StaticSite } from '../../../main/web/serve';
import { graphicsArgs, isRoot, type App, type Launch } from './app';

function findChromium() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)));
  const found = process.env.BANDBEND_CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!found) throw new Error('Chromium is not on PATH. Install it, or set BANDBEND_CHROMIUM to its path.');
  return found;
}

export class BrowserApp implements App {
  page!: Page;
  private context!: BrowserContext;
  private site?: StaticSite;

  constructor(private readonly launch: Launch) {}

  async start() {
    this.site ??= await serveFolder('dist/renderer');
    this.context = await chromium.launchPersistentContext(this.launch.userData, {
      executablePath: findChromium(),
      chromiumSandbox: !isRoot,
      viewport: { width: 1440, height: 900 },
      // Keeps the browser's own services off the network.
      args: [
        ...graphicsArgs,
        '--no-proxy-server',
        '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      ],
    });
    [this.page] = this.context.pages();
    this.launch.watch(this.page);
    await this.page.goto(this.site.url);
    return this;
  }

  async chooseFile(path: string, action: () => Promise<unknown>) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), action()]);
    await chooser.setFiles(path);
  }

  async saveAs(path: string, action: () => Promise<unknown>) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), action()]);
    await download.saveAs(path);
  }

  async restart() {
    await this.context.close();
    await this.start();
  }

  async close() {
    // The browser first, for it may still be fetching its icon.
    await this.context.close().finally(() => this.site?.close());
  }
}
