PRAGMA application_id = 1380729137;
BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('2');
CREATE TABLE aliases (
	id INTEGER NOT NULL, 
	jurisdiction TEXT NOT NULL, 
	found TEXT NOT NULL, 
	name TEXT NOT NULL, 
	PRIMARY KEY (id)
);
CREATE TABLE arrays (
	id INTEGER NOT NULL, 
	jurisdiction TEXT NOT NULL, 
	checksum TEXT NOT NULL, 
	width INTEGER NOT NULL, 
	data BLOB NOT NULL, 
	PRIMARY KEY (id)
);
CREATE TABLE batch_totals (
	id INTEGER NOT NULL, 
	jurisdiction TEXT NOT NULL, 
	tabulator TEXT NOT NULL, 
	name TEXT NOT NULL, 
	contest TEXT NOT NULL, 
	votes JSON NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "batch_totals" VALUES(1,'Alder','1','1','Levy','{"No": 3, "Yes": 7}');
INSERT INTO "batch_totals" VALUES(2,'Alder','1','1','Mayor','{"Ana": 5, "Bo": 5}');
INSERT INTO "batch_totals" VALUES(3,'Alder','1','2','Levy','{"No": 4, "Yes": 6}');
INSERT INTO "batch_totals" VALUES(4,'Alder','1','2','Mayor','{"Ana": 7, "Bo": 3}');
INSERT INTO "batch_totals" VALUES(5,'Alder','1','3','Levy','{"No": 2, "Yes": 8}');
INSERT INTO "batch_totals" VALUES(6,'Alder','1','3','Mayor','{"Ana": 4, "Bo": 6}');
INSERT INTO "batch_totals" VALUES(7,'Alder','1','4','Levy','{"No": 4, "Yes": 6}');
INSERT INTO "batch_totals" VALUES(8,'Alder','1','4','Mayor','{"Ana": 8, "Bo": 2}');
INSERT INTO "batch_totals" VALUES(9,'Alder','1','5','Levy','{"No": 2, "Yes": 8}');
INSERT INTO "batch_totals" VALUES(10,'Alder','1','5','Mayor','{"Ana": 4, "Bo": 6}');
INSERT INTO "batch_totals" VALUES(11,'Alder','1','6','Levy','{"No": 3, "Yes": 7}');
INSERT INTO "batch_totals" VALUES(12,'Alder','1','6','Mayor','{"Ana": 9, "Bo": 1}');
INSERT INTO "batch_totals" VALUES(13,'Alder','1','7','Levy','{"No": 4, "Yes": 6}');
INSERT INTO "batch_totals" VALUES(14,'Alder','1','7','Mayor','{"Ana": 6, "Bo": 4}');
INSERT INTO "batch_totals" VALUES(15,'Alder','1','8','Levy','{"No": 3, "Yes": 7}');
INSERT INTO "batch_totals" VALUES(16,'Alder','1','8','Mayor','{"Ana": 7, "Bo": 3}');
INSERT INTO "batch_totals" VALUES(17,'Alder','1','9','Levy','{"No": 3, "Yes": 7}');
INSERT INTO "batch_totals" VALUES(18,'Alder','1','9','Mayor','{"Ana": 9, "Bo": 1}');
INSERT INTO "batch_totals" VALUES(19,'Alder','1','10','Levy','{"No": 2, "Yes": 8}');
INSERT INTO "batch_totals" VALUES(20,'Alder','1','10','Mayor','{"Ana": 5, "Bo": 5}');
INSERT INTO "batch_totals" VALUES(21,'Alder','1','11','Levy','{"No": 4, "Yes": 6}');
INSERT INTO "batch_totals" VALUES(22,'Alder','1','11','Mayor','{"Ana": 5, "Bo": 5}');
INSERT INTO "batch_totals" VALUES(23,'Alder','1','12','Levy','{"No": 2, "Yes": 8}');
INSERT INTO "batch_totals" VALUES(24,'Alder','1','12','Mayor','{"Ana": 8, "Bo": 2}');
INSERT INTO "batch_totals" VALUES(25,'Alder','1','13','Levy','{"No": 2, "Yes": 8}');
INSERT INTO "batch_totals" VALUES(26,'Alder','1','13','Mayor','{"Ana": 5, "Bo": 5}');
INSERT INTO "batch_totals" VALUES(27,'Alder','1','14','Levy','{"No": 2, "Yes": 8}');
INSERT INTO "batch_totals" VALUES(28,'Alder','1','14','Mayor','{"Ana": 5, "Bo": 5}');
INSERT INTO "batch_totals" VALUES(29,'Alder','1','15','Levy','{"No": 4, "Yes": 6}');
INSERT INTO "batch_totals" VALUES(30,'Alder','1','15','Mayor','{"Ana": 5, "Bo": 5}');
INSERT INTO "batch_totals" VALUES(31,'Alder','1','16','Levy','{"No": 0, "Yes": 10}');
INSERT INTO "batch_totals" VALUES(32,'Alder','1','16','Mayor','{"Ana": 5, "Bo": 5}');
INSERT INTO "batch_totals" VALUES(33,'Alder','1','17','Levy','{"No": 1, "Yes": 9}');
INSERT INTO "batch_totals" VALUES(34,'Alder','1','17','Mayor','{"Ana": 6, "Bo": 4}');
INSERT INTO "batch_totals" VALUES(35,'Alder','1','18','Levy','{"No": 3, "Yes": 7}');
INSERT INTO "batch_totals" VALUES(36,'Alder','1','18','Mayor','{"Ana": 6, "Bo": 4}');
INSERT INTO "batch_totals" VALUES(37,'Alder','1','19','Levy','{"No": 2, "Yes": 8}');
INSERT INTO "batch_totals" VALUES(38,'Alder','1','19','Mayor','{"Ana": 7, "Bo": 3}');
INSERT INTO "batch_totals" VALUES(39,'Alder','1','20','Levy','{"No": 2, "Yes": 8}');
INSERT INTO "batch_totals" VALUES(40,'Alder','1','20','Mayor','{"Ana": 6, "Bo": 4}');
INSERT INTO "batch_totals" VALUES(41,'Birch','1','1','Levy','{"No": 1, "Yes": 9}');
INSERT INTO "batch_totals" VALUES(42,'Birch','1','1','Mayor','{"Ana": 5, "Bo": 5}');
INSERT INTO "batch_totals" VALUES(43,'Birch','1','2','Levy','{"No": 3, "Yes": 7}');
INSERT INTO "batch_totals" VALUES(44,'Birch','1','2','Mayor','{"Ana": 7, "Bo": 3}');
INSERT INTO "batch_totals" VALUES(45,'Birch','1','3','Levy','{"No": 2, "Yes": 8}');
INSERT INTO "batch_totals" VALUES(46,'Birch','1','3','Mayor','{"Ana": 8, "Bo": 2}');
INSERT INTO "batch_totals" VALUES(47,'Birch','1','4','Levy','{"No": 0, "Yes": 10}');
INSERT INTO "batch_totals" VALUES(48,'Birch','1','4','Mayor','{"Ana": 4, "Bo": 6}');
INSERT INTO "batch_totals" VALUES(49,'Birch','1','5','Levy','{"No": 4, "Yes": 6}');
INSERT INTO "batch_totals" VALUES(50,'Birch','1','5','Mayor','{"Ana": 4, "Bo": 6}');
INSERT INTO "batch_totals" VALUES(51,'Birch','1','6','Levy','{"No": 2, "Yes": 8}');
INSERT INTO "batch_totals" VALUES(52,'Birch','1','6','Mayor','{"Ana": 7, "Bo": 3}');
INSERT INTO "batch_totals" VALUES(53,'Birch','1','7','Levy','{"No": 4, "Yes": 6}');
INSERT INTO "batch_totals" VALUES(54,'Birch','1','7','Mayor','{"Ana": 3, "Bo": 7}');
INSERT INTO "batch_totals" VALUES(55,'Birch','1','8','Levy','{"No": 1, "Yes": 9}');
INSERT INTO "batch_totals" VALUES(56,'Birch','1','8','Mayor','{"Ana": 6, "Bo": 4}');
INSERT INTO "batch_totals" VALUES(57,'Birch','1','9','Levy','{"No": 3, "Yes": 7}');
INSERT INTO "batch_totals" VALUES(58,'Birch','1','9','Mayor','{"Ana": 9, "Bo": 1}');
INSERT INTO "batch_totals" VALUES(59,'Birch','1','10','Levy','{"No": 3, "Yes": 7}');
INSERT INTO "batch_totals" VALUES(60,'Birch','1','10','Mayor','{"Ana": 5, "Bo": 5}');
CREATE TABLE batches (
	id INTEGER NOT NULL, 
	jurisdiction TEXT NOT NULL, 
	tabulator TEXT NOT NULL, 
	name TEXT NOT NULL, 
	cards INTEGER NOT NULL, 
	container TEXT NOT NULL, in_order BOOLEAN DEFAULT '1' NOT NULL, contest_cards JSON DEFAULT '[]' NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "batches" VALUES(1,'Alder','1','1',10,'',1,'[]');
INSERT INTO "batches" VALUES(2,'Alder','1','2',10,'',1,'[]');
INSERT INTO "batches" VALUES(3,'Alder','1','3',10,'',1,'[]');
INSERT INTO "batches" VALUES(4,'Alder','1','4',10,'',1,'[]');
INSERT INTO "batches" VALUES(5,'Alder','1','5',10,'',1,'[]');
INSERT INTO "batches" VALUES(6,'Alder','1','6',10,'',1,'[]');
INSERT INTO "batches" VALUES(7,'Alder','1','7',10,'',1,'[]');
INSERT INTO "batches" VALUES(8,'Alder','1','8',10,'',1,'[]');
INSERT INTO "batches" VALUES(9,'Alder','1','9',10,'',1,'[]');
INSERT INTO "batches" VALUES(10,'Alder','1','10',10,'',1,'[]');
INSERT INTO "batches" VALUES(11,'Alder','1','11',10,'',1,'[]');
INSERT INTO "batches" VALUES(12,'Alder','1','12',10,'',1,'[]');
INSERT INTO "batches" VALUES(13,'Alder','1','13',10,'',1,'[]');
INSERT INTO "batches" VALUES(14,'Alder','1','14',10,'',1,'[]');
INSERT INTO "batches" VALUES(15,'Alder','1','15',10,'',1,'[]');
INSERT INTO "batches" VALUES(16,'Alder','1','16',10,'',1,'[]');
INSERT INTO "batches" VALUES(17,'Alder','1','17',10,'',1,'[]');
INSERT INTO "batches" VALUES(18,'Alder','1','18',10,'',1,'[]');
INSERT INTO "batches" VALUES(19,'Alder','1','19',10,'',1,'[]');
INSERT INTO "batches" VALUES(20,'Alder','1','20',10,'',1,'[]');
INSERT INTO "batches" VALUES(21,'Birch','1','1',10,'',1,'[]');
INSERT INTO "batches" VALUES(22,'Birch','1','2',10,'',1,'[]');
INSERT INTO "batches" VALUES(23,'Birch','1','3',10,'',1,'[]');
INSERT INTO "batches" VALUES(24,'Birch','1','4',10,'',1,'[]');
INSERT INTO "batches" VALUES(25,'Birch','1','5',10,'',1,'[]');
INSERT INTO "batches" VALUES(26,'Birch','1','6',10,'',1,'[]');
INSERT INTO "batches" VALUES(27,'Birch','1','7',10,'',1,'[]');
INSERT INTO "batches" VALUES(28,'Birch','1','8',10,'',1,'[]');
INSERT INTO "batches" VALUES(29,'Birch','1','9',10,'',1,'[]');
INSERT INTO "batches" VALUES(30,'Birch','1','10',10,'',1,'[]');
CREATE TABLE boards (
	id INTEGER NOT NULL, 
	jurisdiction TEXT NOT NULL, 
	boards INTEGER NOT NULL, 
	PRIMARY KEY (id)
);
CREATE TABLE codes (
	id INTEGER NOT NULL, 
	role TEXT NOT NULL, 
	jurisdiction TEXT NOT NULL, 
	board TEXT NOT NULL, 
	digest TEXT NOT NULL, 
	revoked BOOLEAN NOT NULL, 
	PRIMARY KEY (id)
);
CREATE TABLE contests (
	id INTEGER NOT NULL, 
	definition JSON NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "contests" VALUES(1,'{"write_ins": "rival", "name": "Levy", "votes": [["No", 75], ["Yes", 225]], "seats": 1, "rule": "plurality", "threshold": null, "votes_allowed": null, "jurisdictions": [], "card_bound": null, "late_cards": 0, "targeted": true, "elected": [], "rankings": [], "ranking_rules": {"skipped": "ignore", "repeated": "ignore", "overvoted": "exhaust"}, "ranked_claims": []}');
INSERT INTO "contests" VALUES(2,'{"write_ins": "rival", "name": "Mayor", "votes": [["Ana", 180], ["Bo", 120]], "seats": 1, "rule": "plurality", "threshold": null, "votes_allowed": null, "jurisdictions": [], "card_bound": null, "late_cards": 0, "targeted": true, "elected": [], "rankings": [], "ranking_rules": {"skipped": "ignore", "repeated": "ignore", "overvoted": "exhaust"}, "ranked_claims": []}');
CREATE TABLE draws (
	id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	round INTEGER NOT NULL, 
	item INTEGER NOT NULL, 
	rank INTEGER NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "draws" VALUES(1,1,1,29,1);
INSERT INTO "draws" VALUES(2,2,1,18,2);
INSERT INTO "draws" VALUES(3,3,1,4,3);
INSERT INTO "draws" VALUES(4,4,1,15,4);
INSERT INTO "draws" VALUES(5,5,1,5,5);
INSERT INTO "draws" VALUES(6,6,1,16,6);
INSERT INTO "draws" VALUES(7,7,1,9,7);
INSERT INTO "draws" VALUES(8,8,1,1,8);
CREATE TABLE entries (
	id INTEGER NOT NULL, 
	item INTEGER NOT NULL, 
	contest TEXT NOT NULL, 
	seen JSON NOT NULL, 
	board TEXT NOT NULL, 
	reason TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "entries" VALUES(1,1,'Levy','{"No": 3, "Yes": 7, "Write-in": 0}','','');
INSERT INTO "entries" VALUES(2,1,'Mayor','{"Ana": 5, "Bo": 5, "Write-in": 0}','','');
INSERT INTO "entries" VALUES(3,4,'Levy','{"No": 4, "Yes": 6, "Write-in": 0}','','');
INSERT INTO "entries" VALUES(4,4,'Mayor','{"Ana": 8, "Bo": 2, "Write-in": 0}','','');
INSERT INTO "entries" VALUES(5,5,'Levy','{"No": 2, "Yes": 8, "Write-in": 0}','','');
INSERT INTO "entries" VALUES(6,5,'Mayor','{"Ana": 4, "Bo": 6, "Write-in": 0}','','');
INSERT INTO "entries" VALUES(7,7,'Levy','{"No": 4, "Yes": 6, "Write-in": 0}','','');
INSERT INTO "entries" VALUES(8,7,'Mayor','{"Ana": 6, "Bo": 4, "Write-in": 0}','','');
INSERT INTO "entries" VALUES(9,9,'Levy','{"No": 3, "Yes": 7, "Write-in": 0}','','');
INSERT INTO "entries" VALUES(10,9,'Mayor','{"Ana": 8, "Bo": 2, "Write-in": 0}','','');
INSERT INTO "entries" VALUES(11,15,'Levy','{"No": 4, "Yes": 6, "Write-in": 0}','','');
INSERT INTO "entries" VALUES(12,15,'Mayor','{"Ana": 5, "Bo": 5, "Write-in": 0}','','');
INSERT INTO "entries" VALUES(13,16,'Levy','{"No": 0, "Yes": 10, "Write-in": 0}','','');
INSERT INTO "entries" VALUES(14,16,'Mayor','{"Ana": 4, "Bo": 6, "Write-in": 0}','','');
INSERT INTO "entries" VALUES(15,18,'Levy','{"No": 3, "Yes": 7, "Write-in": 0}','','');
INSERT INTO "entries" VALUES(16,18,'Mayor','{"Ana": 6, "Bo": 4, "Write-in": 0}','','');
INSERT INTO "entries" VALUES(17,29,'Levy','{"No": 3, "Yes": 7, "Write-in": 0}','','');
INSERT INTO "entries" VALUES(18,29,'Mayor','{"Ana": 9, "Bo": 1, "Write-in": 0}','','');
INSERT INTO "entries" VALUES(19,30,'Levy','{"No": 3, "Yes": 7, "Write-in": 0}','','');
INSERT INTO "entries" VALUES(20,30,'Mayor','{"Ana": 5, "Bo": 5, "Write-in": 0}','','');
CREATE TABLE exports (
	id INTEGER NOT NULL, 
	jurisdiction TEXT NOT NULL, 
	description JSON NOT NULL, 
	PRIMARY KEY (id)
);
CREATE TABLE freezes (
	id INTEGER NOT NULL, 
	fingerprint TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "freezes" VALUES(1,'ab5594cfc45cbaf67e590be55e0ede0ec5afe5b998123e1c2c2635758bcd3a5f');
CREATE TABLE groups (
	id INTEGER NOT NULL, 
	kind TEXT NOT NULL, 
	name TEXT NOT NULL, 
	items JSON NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "groups" VALUES(1,'extra','1 more per jurisdiction','[7, 30]');
CREATE TABLE hand_counts (
	id INTEGER NOT NULL, 
	contest TEXT NOT NULL, 
	cards JSON NOT NULL, 
	reason TEXT NOT NULL, 
	PRIMARY KEY (id)
);
CREATE TABLE journal (
	id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	time TEXT NOT NULL, 
	action TEXT NOT NULL, 
	summary TEXT NOT NULL, 
	details JSON NOT NULL, 
	previous TEXT NOT NULL, 
	hash TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "journal" VALUES(1,1,'2026-12-24T20:51:53Z','init','Started the batch audit "Made up", with a risk limit of 5% and the method kelly.','{}','0000000000000000000000000000000000000000000000000000000000000000','08e515bcccfc456653b4761b767070ea858eb589e5cb149afb9f76b1e0f98d81');
INSERT INTO "journal" VALUES(2,2,'2026-12-24T20:51:55Z','load manifest','Loaded 300 cards in 30 batches for 2 jurisdictions.','{"files": ["manifest.csv"], "batches": 30, "cards": 300, "jurisdictions": ["Alder", "Birch"], "total_batches": 30, "total_cards": 300}','08e515bcccfc456653b4761b767070ea858eb589e5cb149afb9f76b1e0f98d81','1f5f8ed13eb290ed78608c41d95b0c4ae56d25401b497c71022e09ae42f8194b');
INSERT INTO "journal" VALUES(3,3,'2026-12-24T20:51:56Z','load contests','Loaded 2 contests.','{"files": ["contests.csv"], "contests": [{"name": "Levy", "rule": "plurality", "targeted": true}, {"name": "Mayor", "rule": "plurality", "targeted": true}]}','1f5f8ed13eb290ed78608c41d95b0c4ae56d25401b497c71022e09ae42f8194b','310ff8585d5f6b40184086a50c91c7b2fb0f98ea3195f604d9785441f211e90d');
INSERT INTO "journal" VALUES(4,4,'2026-12-24T20:51:56Z','load batch-totals','Loaded the totals of 30 batches for 2 jurisdictions.','{"files": ["totals.csv"], "batches": 30, "jurisdictions": ["Alder", "Birch"]}','310ff8585d5f6b40184086a50c91c7b2fb0f98ea3195f604d9785441f211e90d','d8babe47d8a0eb736a8eb7e17d75069501f6ecd774578e811419012cf39057af');
INSERT INTO "journal" VALUES(5,5,'2026-12-24T20:51:57Z','freeze','Froze the inputs and settings, with fingerprint ab5594cfc45cbaf67e590be55e0ede0ec5afe5b998123e1c2c2635758bcd3a5f.','{"fingerprint": "ab5594cfc45cbaf67e590be55e0ede0ec5afe5b998123e1c2c2635758bcd3a5f", "parts": {"settings": "13a8536ae13db0a80efb2f78df55424605a2653482cc576228232daf5ce1eb0e", "contest/Levy": "7fb8c493958b7173868a77c18d63a6f2106970ec7bece5e83d6301dae6e98c6d", "contest/Mayor": "0b25aca39673817b3f18f6864653b0268176ebb6468d78e638daeea9f2f8c4b6", "manifest/Alder": "34fa522341b5079195fa036d97ca60e57d8edd72c1a2918c86fcedb47eec1be7", "manifest/Birch": "cec7e7a9f6eee37a22406ebbe9c25dfbdc5c09c405d5096ff0e42253db3ce545", "batch-totals/Alder": "7e15a623d638b8011708dd19f2a0f1320b4462356a1b86af33006bc3c4d46842", "batch-totals/Birch": "0a64f221ebb13a21515877de05efbc48ebabfb05922606271c28369c7dc96792"}}','d8babe47d8a0eb736a8eb7e17d75069501f6ecd774578e811419012cf39057af','67082cced5d116252b13e25e78180cd929f9f1586111b2ad7fd51a52d775f87f');
INSERT INTO "journal" VALUES(6,6,'2026-12-24T20:51:58Z','seed','Set the seed to 58213904776120398465.','{"seed": "58213904776120398465"}','67082cced5d116252b13e25e78180cd929f9f1586111b2ad7fd51a52d775f87f','fa1c5f337be176aaf06e99d73468c6e95c3cf4e72c629bedc4f5d632169d37ed');
INSERT INTO "journal" VALUES(7,7,'2026-12-24T20:51:59Z','draw','Drew 8 batches for round 1.','{"rounds": [[1, ["Levy", "Mayor"], {"Levy": 8, "Mayor": 8}, {}]], "draws": [[1, 1, 29, 1], [2, 1, 18, 2], [3, 1, 4, 3], [4, 1, 15, 4], [5, 1, 5, 5], [6, 1, 16, 6], [7, 1, 9, 7], [8, 1, 1, 8]], "groups": [["extra", "1 more per jurisdiction", [7, 30]]]}','fa1c5f337be176aaf06e99d73468c6e95c3cf4e72c629bedc4f5d632169d37ed','802744f00b381f1600bf7789219eaf7a31fecb3f4d1f2e13f568afadc07bf7f7');
INSERT INTO "journal" VALUES(8,8,'2026-12-24T20:52:00Z','load readings','Recorded 20 readings of 10 batches. Kept 1 note.','{"entries":[[1,"Levy",{"No":3,"Write-in":0,"Yes":7},"",""],[1,"Mayor",{"Ana":5,"Bo":5,"Write-in":0},"",""],[4,"Levy",{"No":4,"Write-in":0,"Yes":6},"",""],[4,"Mayor",{"Ana":8,"Bo":2,"Write-in":0},"",""],[5,"Levy",{"No":2,"Write-in":0,"Yes":8},"",""],[5,"Mayor",{"Ana":4,"Bo":6,"Write-in":0},"",""],[7,"Levy",{"No":4,"Write-in":0,"Yes":6},"",""],[7,"Mayor",{"Ana":6,"Bo":4,"Write-in":0},"",""],[9,"Levy",{"No":3,"Write-in":0,"Yes":7},"",""],[9,"Mayor",{"Ana":8,"Bo":2,"Write-in":0},"",""],[15,"Levy",{"No":4,"Write-in":0,"Yes":6},"",""],[15,"Mayor",{"Ana":5,"Bo":5,"Write-in":0},"",""],[16,"Levy",{"No":0,"Write-in":0,"Yes":10},"",""],[16,"Mayor",{"Ana":4,"Bo":6,"Write-in":0},"",""],[18,"Levy",{"No":3,"Write-in":0,"Yes":7},"",""],[18,"Mayor",{"Ana":6,"Bo":4,"Write-in":0},"",""],[29,"Levy",{"No":3,"Write-in":0,"Yes":7},"",""],[29,"Mayor",{"Ana":9,"Bo":1,"Write-in":0},"",""],[30,"Levy",{"No":3,"Write-in":0,"Yes":7},"",""],[30,"Mayor",{"Ana":5,"Bo":5,"Write-in":0},"",""]],"files":["filled.csv"],"notes":[["comment","Alder","",1,"Torn corner"]]}','802744f00b381f1600bf7789219eaf7a31fecb3f4d1f2e13f568afadc07bf7f7','ab7910d3d2be8b31c3a58188c73a9fb41453ae89744bfb90b1d68eec48f04a6d');
CREATE TABLE late_cards (
	id INTEGER NOT NULL, 
	jurisdiction TEXT NOT NULL, 
	cards INTEGER NOT NULL, 
	reason TEXT NOT NULL, 
	PRIMARY KEY (id)
);
CREATE TABLE notes (
	id INTEGER NOT NULL, 
	kind TEXT NOT NULL, 
	jurisdiction TEXT NOT NULL, 
	board TEXT NOT NULL, 
	item INTEGER NOT NULL, 
	text TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "notes" VALUES(1,'comment','Alder','',1,'Torn corner');
CREATE TABLE roster (
	id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	PRIMARY KEY (id)
);
CREATE TABLE rounds (
	id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	contests JSON NOT NULL, 
	sizes JSON NOT NULL, needs JSON DEFAULT '{}' NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "rounds" VALUES(1,1,'["Levy", "Mayor"]','{"Levy": 8, "Mayor": 8}','{}');
CREATE TABLE seeds (
	id INTEGER NOT NULL, 
	seed TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "seeds" VALUES(1,'58213904776120398465');
CREATE TABLE settings (
	id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	risk_limit FLOAT NOT NULL, 
	kind TEXT NOT NULL, 
	method TEXT NOT NULL, 
	sampler TEXT NOT NULL, 
	double_entry BOOLEAN NOT NULL, 
	label TEXT NOT NULL, edition INTEGER DEFAULT '2' NOT NULL, extra_batches TEXT DEFAULT '' NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "settings" VALUES(1,'Made up',0.05,'batch','kelly','sha256',0,'Made-up election',2,'1 more per jurisdiction');
CREATE TABLE withdrawals (
	id INTEGER NOT NULL, 
	round INTEGER NOT NULL, 
	kept INTEGER NOT NULL, 
	sizes JSON NOT NULL, 
	reason TEXT NOT NULL, 
	PRIMARY KEY (id)
);
CREATE TRIGGER freezes_update BEFORE UPDATE ON "freezes" WHEN 1 BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER freezes_delete BEFORE DELETE ON "freezes" WHEN 1 BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER freezes_insert BEFORE INSERT ON "freezes" WHEN EXISTS (SELECT 1 FROM freezes) BEGIN SELECT RAISE(ABORT, 'once only'); END;
CREATE TRIGGER seeds_update BEFORE UPDATE ON "seeds" WHEN 1 BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER seeds_delete BEFORE DELETE ON "seeds" WHEN 1 BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER seeds_insert BEFORE INSERT ON "seeds" WHEN EXISTS (SELECT 1 FROM seeds) BEGIN SELECT RAISE(ABORT, 'once only'); END;
CREATE TRIGGER rounds_update BEFORE UPDATE ON "rounds" WHEN 1 BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER rounds_delete BEFORE DELETE ON "rounds" WHEN 1 BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER rounds_insert BEFORE INSERT ON "rounds" WHEN EXISTS (SELECT 1 FROM "rounds" WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER draws_update BEFORE UPDATE ON "draws" WHEN 1 BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER draws_delete BEFORE DELETE ON "draws" WHEN 1 BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER draws_insert BEFORE INSERT ON "draws" WHEN EXISTS (SELECT 1 FROM "draws" WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER entries_update BEFORE UPDATE ON "entries" WHEN 1 BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER entries_delete BEFORE DELETE ON "entries" WHEN 1 BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER entries_insert BEFORE INSERT ON "entries" WHEN EXISTS (SELECT 1 FROM "entries" WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER hand_counts_update BEFORE UPDATE ON "hand_counts" WHEN 1 BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER hand_counts_delete BEFORE DELETE ON "hand_counts" WHEN 1 BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER hand_counts_insert BEFORE INSERT ON "hand_counts" WHEN EXISTS (SELECT 1 FROM "hand_counts" WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER groups_update BEFORE UPDATE ON "groups" WHEN 1 BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER groups_delete BEFORE DELETE ON "groups" WHEN 1 BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER groups_insert BEFORE INSERT ON "groups" WHEN EXISTS (SELECT 1 FROM "groups" WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER journal_update BEFORE UPDATE ON "journal" WHEN 1 BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER journal_delete BEFORE DELETE ON "journal" WHEN 1 BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER journal_insert BEFORE INSERT ON "journal" WHEN EXISTS (SELECT 1 FROM "journal" WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER settings_insert BEFORE INSERT ON "settings" WHEN EXISTS (SELECT 1 FROM freezes) BEGIN SELECT RAISE(ABORT, 'the audit is frozen'); END;
CREATE TRIGGER settings_update BEFORE UPDATE ON "settings" WHEN EXISTS (SELECT 1 FROM freezes) BEGIN SELECT RAISE(ABORT, 'the audit is frozen'); END;
CREATE TRIGGER settings_delete BEFORE DELETE ON "settings" WHEN EXISTS (SELECT 1 FROM freezes) BEGIN SELECT RAISE(ABORT, 'the audit is frozen'); END;
CREATE TRIGGER batches_insert BEFORE INSERT ON "batches" WHEN EXISTS (SELECT 1 FROM freezes) BEGIN SELECT RAISE(ABORT, 'the audit is frozen'); END;
CREATE TRIGGER batches_update BEFORE UPDATE ON "batches" WHEN EXISTS (SELECT 1 FROM freezes) BEGIN SELECT RAISE(ABORT, 'the audit is frozen'); END;
CREATE TRIGGER batches_delete BEFORE DELETE ON "batches" WHEN EXISTS (SELECT 1 FROM freezes) BEGIN SELECT RAISE(ABORT, 'the audit is frozen'); END;
CREATE TRIGGER contests_insert BEFORE INSERT ON "contests" WHEN EXISTS (SELECT 1 FROM freezes) BEGIN SELECT RAISE(ABORT, 'the audit is frozen'); END;
CREATE TRIGGER contests_update BEFORE UPDATE ON "contests" WHEN EXISTS (SELECT 1 FROM freezes) BEGIN SELECT RAISE(ABORT, 'the audit is frozen'); END;
CREATE TRIGGER contests_delete BEFORE DELETE ON "contests" WHEN EXISTS (SELECT 1 FROM freezes) BEGIN SELECT RAISE(ABORT, 'the audit is frozen'); END;
CREATE TRIGGER exports_insert BEFORE INSERT ON "exports" WHEN EXISTS (SELECT 1 FROM freezes) BEGIN SELECT RAISE(ABORT, 'the audit is frozen'); END;
CREATE TRIGGER exports_update BEFORE UPDATE ON "exports" WHEN EXISTS (SELECT 1 FROM freezes) BEGIN SELECT RAISE(ABORT, 'the audit is frozen'); END;
CREATE TRIGGER exports_delete BEFORE DELETE ON "exports" WHEN EXISTS (SELECT 1 FROM freezes) BEGIN SELECT RAISE(ABORT, 'the audit is frozen'); END;
CREATE TRIGGER arrays_insert BEFORE INSERT ON "arrays" WHEN EXISTS (SELECT 1 FROM freezes) BEGIN SELECT RAISE(ABORT, 'the audit is frozen'); END;
CREATE TRIGGER arrays_update BEFORE UPDATE ON "arrays" WHEN EXISTS (SELECT 1 FROM freezes) BEGIN SELECT RAISE(ABORT, 'the audit is frozen'); END;
CREATE TRIGGER arrays_delete BEFORE DELETE ON "arrays" WHEN EXISTS (SELECT 1 FROM freezes) BEGIN SELECT RAISE(ABORT, 'the audit is frozen'); END;
CREATE TRIGGER batch_totals_insert BEFORE INSERT ON "batch_totals" WHEN EXISTS (SELECT 1 FROM freezes) BEGIN SELECT RAISE(ABORT, 'the audit is frozen'); END;
CREATE TRIGGER batch_totals_update BEFORE UPDATE ON "batch_totals" WHEN EXISTS (SELECT 1 FROM freezes) BEGIN SELECT RAISE(ABORT, 'the audit is frozen'); END;
CREATE TRIGGER batch_totals_delete BEFORE DELETE ON "batch_totals" WHEN EXISTS (SELECT 1 FROM freezes) BEGIN SELECT RAISE(ABORT, 'the audit is frozen'); END;
CREATE TRIGGER aliases_insert BEFORE INSERT ON "aliases" WHEN EXISTS (SELECT 1 FROM freezes) BEGIN SELECT RAISE(ABORT, 'the audit is frozen'); END;
CREATE TRIGGER aliases_update BEFORE UPDATE ON "aliases" WHEN EXISTS (SELECT 1 FROM freezes) BEGIN SELECT RAISE(ABORT, 'the audit is frozen'); END;
CREATE TRIGGER aliases_delete BEFORE DELETE ON "aliases" WHEN EXISTS (SELECT 1 FROM freezes) BEGIN SELECT RAISE(ABORT, 'the audit is frozen'); END;
CREATE TRIGGER roster_insert BEFORE INSERT ON "roster" WHEN EXISTS (SELECT 1 FROM freezes) BEGIN SELECT RAISE(ABORT, 'the audit is frozen'); END;
CREATE TRIGGER roster_update BEFORE UPDATE ON "roster" WHEN EXISTS (SELECT 1 FROM freezes) BEGIN SELECT RAISE(ABORT, 'the audit is frozen'); END;
CREATE TRIGGER roster_delete BEFORE DELETE ON "roster" WHEN EXISTS (SELECT 1 FROM freezes) BEGIN SELECT RAISE(ABORT, 'the audit is frozen'); END;
CREATE TRIGGER notes_update BEFORE UPDATE ON "notes" WHEN 1 BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER notes_delete BEFORE DELETE ON "notes" WHEN 1 BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER notes_insert BEFORE INSERT ON "notes" WHEN EXISTS (SELECT 1 FROM "notes" WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER late_cards_update BEFORE UPDATE ON "late_cards" WHEN 1 BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER late_cards_delete BEFORE DELETE ON "late_cards" WHEN 1 BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER late_cards_insert BEFORE INSERT ON "late_cards" WHEN EXISTS (SELECT 1 FROM "late_cards" WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER withdrawals_update BEFORE UPDATE ON "withdrawals" WHEN 1 BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER withdrawals_delete BEFORE DELETE ON "withdrawals" WHEN 1 BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE TRIGGER withdrawals_insert BEFORE INSERT ON "withdrawals" WHEN EXISTS (SELECT 1 FROM "withdrawals" WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT, 'this table is append-only'); END;
CREATE INDEX entries_by_item ON entries (item);
CREATE INDEX notes_by_item ON notes (item);
CREATE INDEX codes_by_digest ON codes (digest);
COMMIT;
