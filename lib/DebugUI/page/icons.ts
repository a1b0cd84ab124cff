export const icons = {
  add: 'M12 5v14M5 12h14',
  bug: 'M8 9a4 4 0 0 1 8 0v6a4 4 0 0 1-8 0zM8 10h8M4 13h4M16 13h4M5 7l3 3M19 7l-3 3M5 20l3.5-3M19 20l-3.5-3M9 3l1.5 2M15 3l-1.5 2',
  chevron: 'M9 6l6 6-6 6',
  clear: 'M12 4a8 8 0 1 0 0 16a8 8 0 0 0 0-16M6.5 6.5l11 11',
  continue: 'M7 5v14l12-7z',
  finish: 'M12 15V4M7.5 8.5L12 4l4.5 4.5M10 20h4',
  next: 'M4 14a8 8 0 0 1 15-3M20 5.5V11h-5.5M10 19h4',
  pause: 'M9 5v14M15 5v14',
  quit: 'M12 3v9M7 6.5a8 8 0 1 0 10 0',
  remove: 'M7 7l10 10M17 7L7 17',
  restart: 'M4.5 11a8 8 0 1 1 1.5 6M4 5v6h6',
  step: 'M12 4v11M7.5 10.5L12 15l4.5-4.5M10 20h4',
};
