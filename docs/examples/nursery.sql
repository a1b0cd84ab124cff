-- A small made-up database for trying jsish -S.
CREATE TABLE families (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL UNIQUE
);
CREATE TABLE plants (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL,
  species TEXT,
  family_id INTEGER REFERENCES families,
  price REAL NOT NULL CHECK (price > 0),
  stock INTEGER NOT NULL DEFAULT 0,
  notes TEXT,
  label BLOB
);
CREATE TABLE orders (
  id INTEGER PRIMARY KEY,
  placed TEXT NOT NULL DEFAULT CURRENT_DATE,
  status TEXT NOT NULL DEFAULT 'open'
);
CREATE TABLE order_lines (
  order_id INTEGER REFERENCES orders ON DELETE CASCADE,
  plant_id INTEGER REFERENCES plants,
  quantity INTEGER NOT NULL,
  PRIMARY KEY (order_id, plant_id)
) WITHOUT ROWID;

INSERT INTO families (name) VALUES ('Lamiaceae'), ('Rosaceae'), ('Asteraceae'), ('Apiaceae'), ('Solanaceae'), ('Fabaceae');
INSERT INTO plants (name, species, family_id, price, stock, notes) VALUES
  ('Lavender', 'Lavandula angustifolia', 1, 6.5, 140, 'Full sun, dry soil'),
  ('Rosemary', 'Salvia rosmarinus', 1, 5.25, 88, NULL),
  ('Basil', 'Ocimum basilicum', 1, 2.95, 310, 'Keep from frost'),
  ('Thyme', 'Thymus vulgaris', 1, 3.4, 205, ''),
  ('Dog rose', 'Rosa canina', 2, 11.9, 24, 'Bare root' || char(10) || 'November to March'),
  ('Wild strawberry', 'Fragaria vesca', 2, 3.75, 167, NULL),
  ('Quince', 'Cydonia oblonga', 2, 38.0, 6, 'Collection only'),
  ('Sunflower', 'Helianthus annuus', 3, 1.8, 420, NULL),
  ('Yarrow', 'Achillea millefolium', 3, 4.6, 73, 'Spreads freely'),
  ('Chamomile', 'Matricaria chamomilla', 3, 2.5, 0, 'Back in spring'),
  ('Cornflower', 'Centaurea cyanus', 3, 2.2, 260, NULL),
  ('Fennel', 'Foeniculum vulgare', 4, 3.1, 54, ''),
  ('Dill', 'Anethum graveolens', 4, 2.4, 132, NULL),
  ('Lovage', 'Levisticum officinale', 4, 4.25, 19, 'Needs room'),
  ('Tomato', 'Solanum lycopersicum', 5, 2.75, 385, 'Stake early'),
  ('Chilli', 'Capsicum annuum', 5, 3.95, 96, NULL),
  ('Sweet pea', 'Lathyrus odoratus', 6, 2.85, 178, 'Climber'),
  ('Wisteria', 'Wisteria sinensis', 6, 29.5, 11, 'Grafted'),
  ('Red clover', 'Trifolium pratense', 6, 1.6, 240, NULL),
  ('Mixed seedlings', NULL, NULL, 0.9, 600, 'Sold by the tray');
UPDATE plants SET label = CAST(species AS BLOB) WHERE id % 3 = 1;

WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 2400)
INSERT INTO orders SELECT i, date('2025-01-01', (i / 7) || ' days'), iif(i > 2380, 'open', iif(i % 41 = 0, 'returned', 'shipped')) FROM n;
INSERT INTO order_lines SELECT o.id, p.id, 1 + (o.id + p.id) % 6 FROM orders o, plants p WHERE (o.id * 7 + p.id * p.id) % 11 < 2;

CREATE INDEX plants_by_family ON plants (family_id, name);
CREATE INDEX open_orders ON orders (placed) WHERE status = 'open';
CREATE VIEW best_sellers AS
  SELECT p.name, sum(l.quantity) AS sold, round(sum(l.quantity * p.price), 2) AS takings
  FROM order_lines l JOIN plants p ON p.id = l.plant_id
  GROUP BY p.id ORDER BY takings DESC;
CREATE TRIGGER take_from_stock AFTER INSERT ON order_lines BEGIN
  UPDATE plants SET stock = stock - new.quantity WHERE id = new.plant_id;
END;
