// Importing this gives a page the shared look.
import { iconButton } from './controls';
import { loadSetting, saveSetting } from './settings';
import './theme.css';

const HALF_MOON = 'M12 3a9 9 0 1 0 0 18a9 9 0 0 0 0-18v18M12 8l4-4M12 13l7-7M12 18l8.5-8.5';

const { dataset } = document.documentElement;
dataset.theme = loadSetting('theme', 'system');

export function themeButton(): HTMLElement {
  return iconButton(HALF_MOON, 'Switch between light and dark', () => {
    const isDark =
      dataset.theme === 'system' ? matchMedia('(prefers-color-scheme: dark)').matches : dataset.theme === 'dark';
    dataset.theme = isDark ? 'light' : 'dark';
    saveSetting('theme', dataset.theme);
  });
}
