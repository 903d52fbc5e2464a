PRAGMA application_id = 1380729137;
BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('1');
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
CREATE TABLE batches (
	id INTEGER NOT NULL, 
	jurisdiction TEXT NOT NULL, 
	tabulator TEXT NOT NULL, 
	name TEXT NOT NULL, 
	cards INTEGER NOT NULL, 
	container TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "batches" VALUES(1,'Alder','1','1',10,'');
INSERT INTO "batches" VALUES(2,'Alder','1','2',10,'');
INSERT INTO "batches" VALUES(3,'Alder','1','3',10,'');
INSERT INTO "batches" VALUES(4,'Alder','1','4',10,'');
INSERT INTO "batches" VALUES(5,'Alder','1','5',10,'');
INSERT INTO "batches" VALUES(6,'Alder','1','6',10,'');
INSERT INTO "batches" VALUES(7,'Alder','1','7',10,'');
INSERT INTO "batches" VALUES(8,'Alder','1','8',10,'');
INSERT INTO "batches" VALUES(9,'Alder','1','9',10,'');
INSERT INTO "batches" VALUES(10,'Alder','1','10',10,'');
INSERT INTO "batches" VALUES(11,'Alder','1','11',10,'');
INSERT INTO "batches" VALUES(12,'Alder','1','12',10,'');
INSERT INTO "batches" VALUES(13,'Alder','1','13',10,'');
INSERT INTO "batches" VALUES(14,'Alder','1','14',10,'');
INSERT INTO "batches" VALUES(15,'Alder','1','15',10,'');
INSERT INTO "batches" VALUES(16,'Alder','1','16',10,'');
INSERT INTO "batches" VALUES(17,'Alder','1','17',10,'');
INSERT INTO "batches" VALUES(18,'Alder','1','18',10,'');
INSERT INTO "batches" VALUES(19,'Alder','1','19',10,'');
INSERT INTO "batches" VALUES(20,'Alder','1','20',10,'');
INSERT INTO "batches" VALUES(21,'Birch','1','1',10,'');
INSERT INTO "batches" VALUES(22,'Birch','1','2',10,'');
INSERT INTO "batches" VALUES(23,'Birch','1','3',10,'');
INSERT INTO "batches" VALUES(24,'Birch','1','4',10,'');
INSERT INTO "batches" VALUES(25,'Birch','1','5',10,'');
INSERT INTO "batches" VALUES(26,'Birch','1','6',10,'');
INSERT INTO "batches" VALUES(27,'Birch','1','7',10,'');
INSERT INTO "batches" VALUES(28,'Birch','1','8',10,'');
INSERT INTO "batches" VALUES(29,'Birch','1','9',10,'');
INSERT INTO "batches" VALUES(30,'Birch','1','10',10,'');
CREATE TABLE contests (
	id INTEGER NOT NULL, 
	definition JSON NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "contests" VALUES(1,'{"name": "Levy", "votes": [["No", 75], ["Yes", 225]], "seats": 1, "rule": "plurality", "threshold": null, "votes_allowed": null, "jurisdictions": [], "card_bound": null, "late_cards": 0, "targeted": true, "elected": [], "rankings": [], "ranking_rules": {"skipped": "ignore", "repeated": "ignore", "overvoted": "exhaust"}, "ranked_claims": []}');
INSERT INTO "contests" VALUES(2,'{"name": "Mayor", "votes": [["Ana", 180], ["Bo", 120]], "seats": 1, "rule": "plurality", "threshold": null, "votes_allowed": null, "jurisdictions": [], "card_bound": null, "late_cards": 0, "targeted": true, "elected": [], "rankings": [], "ranking_rules": {"skipped": "ignore", "repeated": "ignore", "overvoted": "exhaust"}, "ranked_claims": []}');
CREATE TABLE draws (
	id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	round INTEGER NOT NULL, 
	item INTEGER NOT NULL, 
	rank INTEGER NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "draws" VALUES(1,1,1,121,1);
INSERT INTO "draws" VALUES(2,2,1,159,2);
INSERT INTO "draws" VALUES(3,3,1,61,3);
INSERT INTO "draws" VALUES(4,4,1,113,4);
INSERT INTO "draws" VALUES(5,5,1,115,5);
INSERT INTO "draws" VALUES(6,6,1,259,6);
INSERT INTO "draws" VALUES(7,7,1,248,7);
INSERT INTO "draws" VALUES(8,8,1,62,8);
INSERT INTO "draws" VALUES(9,9,1,29,9);
INSERT INTO "draws" VALUES(10,10,1,136,10);
INSERT INTO "draws" VALUES(11,11,1,179,11);
INSERT INTO "draws" VALUES(12,12,1,105,12);
INSERT INTO "draws" VALUES(13,13,1,2,13);
INSERT INTO "draws" VALUES(14,14,1,224,14);
INSERT INTO "draws" VALUES(15,15,1,252,15);
INSERT INTO "draws" VALUES(16,16,1,104,16);
INSERT INTO "draws" VALUES(17,17,1,63,17);
INSERT INTO "draws" VALUES(18,18,1,256,18);
INSERT INTO "draws" VALUES(19,19,1,177,19);
INSERT INTO "draws" VALUES(20,20,1,195,20);
CREATE TABLE entries (
	id INTEGER NOT NULL, 
	item INTEGER NOT NULL, 
	contest TEXT NOT NULL, 
	seen JSON NOT NULL, 
	board TEXT NOT NULL, 
	reason TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "entries" VALUES(1,2,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(2,2,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(3,29,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(4,29,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(5,61,'Levy','[["No"]]','','');
INSERT INTO "entries" VALUES(6,61,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(7,62,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(8,62,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(9,63,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(10,63,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(11,104,'Levy','[["No"]]','','');
INSERT INTO "entries" VALUES(12,104,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(13,105,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(14,105,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(15,113,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(16,113,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(17,115,'Levy','[["No"]]','','');
INSERT INTO "entries" VALUES(18,115,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(19,121,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(20,121,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(21,136,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(22,136,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(23,159,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(24,159,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(25,177,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(26,177,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(27,179,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(28,179,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(29,195,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(30,195,'Mayor','[["Ana"]]','','');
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
INSERT INTO "freezes" VALUES(1,'34240174a19cad2fbc32a37cfc5c95e9d01fb74f7e6ef79092ee916e1041719f');
CREATE TABLE groups (
	id INTEGER NOT NULL, 
	kind TEXT NOT NULL, 
	name TEXT NOT NULL, 
	items JSON NOT NULL, 
	PRIMARY KEY (id)
);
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
INSERT INTO "journal" VALUES(1,1,'2026-12-24T19:32:03Z','init','Started the polling audit "Made up", with a risk limit of 5% and the method rounds.','{}','0000000000000000000000000000000000000000000000000000000000000000','1c38cb78d697bf758eb4e1270c46478ebfcf4b6101f18c38e768ad3832aeef85');
INSERT INTO "journal" VALUES(2,2,'2026-12-24T19:32:07Z','load manifest','Loaded 300 cards in 30 batches for 2 jurisdictions.','{"files": ["manifest.csv"], "batches": 30, "cards": 300, "jurisdictions": ["Alder", "Birch"], "total_batches": 30, "total_cards": 300}','1c38cb78d697bf758eb4e1270c46478ebfcf4b6101f18c38e768ad3832aeef85','ebeb0382118621416430f090b1c4a1964676d9a3f249a1013ae2825713bf30c4');
INSERT INTO "journal" VALUES(3,3,'2026-12-24T19:32:10Z','load contests','Loaded 2 contests.','{"files": ["contests.csv"], "contests": [{"name": "Levy", "rule": "plurality", "targeted": true}, {"name": "Mayor", "rule": "plurality", "targeted": true}]}','ebeb0382118621416430f090b1c4a1964676d9a3f249a1013ae2825713bf30c4','0e51bd978807db5e5d33515347cc33226a6e8b22b09a1238ae2c59a46f3dbb78');
INSERT INTO "journal" VALUES(4,4,'2026-12-24T19:32:12Z','freeze','Froze the inputs and settings, with fingerprint 34240174a19cad2fbc32a37cfc5c95e9d01fb74f7e6ef79092ee916e1041719f.','{"fingerprint": "34240174a19cad2fbc32a37cfc5c95e9d01fb74f7e6ef79092ee916e1041719f", "parts": {"settings": "4ad7e51691a03671a10621c9c00c59a6902d5374dbd23ac661a40ffde4210fcc", "contest/Levy": "9af360fe42f818079446b013430aa7cbe8c16ec041c2fdbf1dfe51ddbd297f4e", "contest/Mayor": "d0a9657b99b48ee681fa82a1561e995393c274e550ee842bc63654a3f000d0e0", "manifest/Alder": "34fa522341b5079195fa036d97ca60e57d8edd72c1a2918c86fcedb47eec1be7", "manifest/Birch": "cec7e7a9f6eee37a22406ebbe9c25dfbdc5c09c405d5096ff0e42253db3ce545"}}','0e51bd978807db5e5d33515347cc33226a6e8b22b09a1238ae2c59a46f3dbb78','71f6ffaeb5ce2a4ac03474bfde7d1767b5230b1781d3f163c3b0b656efe8f2ad');
INSERT INTO "journal" VALUES(5,5,'2026-12-24T19:32:15Z','seed','Set the seed to 58213904776120398465.','{"seed": "58213904776120398465"}','71f6ffaeb5ce2a4ac03474bfde7d1767b5230b1781d3f163c3b0b656efe8f2ad','9ffc795b6295b001d3cb3a1011b72e53345e8884f1e20873036381c5144d958d');
INSERT INTO "journal" VALUES(6,6,'2026-12-24T19:32:17Z','draw','Drew 20 cards for round 1.','{"rounds": [[1, ["Levy", "Mayor"], {"Levy": 20, "Mayor": 20}]], "draws": [[1, 1, 121, 1], [2, 1, 159, 2], [3, 1, 61, 3], [4, 1, 113, 4], [5, 1, 115, 5], [6, 1, 259, 6], [7, 1, 248, 7], [8, 1, 62, 8], [9, 1, 29, 9], [10, 1, 136, 10], [11, 1, 179, 11], [12, 1, 105, 12], [13, 1, 2, 13], [14, 1, 224, 14], [15, 1, 252, 15], [16, 1, 104, 16], [17, 1, 63, 17], [18, 1, 256, 18], [19, 1, 177, 19], [20, 1, 195, 20]]}','9ffc795b6295b001d3cb3a1011b72e53345e8884f1e20873036381c5144d958d','d303228331c9fb74ca0f225463e162f29fb7d561ba10e9762416609a35814d48');
INSERT INTO "journal" VALUES(7,7,'2026-12-24T19:32:20Z','load readings','Recorded 30 readings of 15 cards.','{"files": ["filled.csv"], "entries": [[2, "Levy", [["Yes"]], "", ""], [2, "Mayor", [["Bo"]], "", ""], [29, "Levy", [["Yes"]], "", ""], [29, "Mayor", [["Ana"]], "", ""], [61, "Levy", [["No"]], "", ""], [61, "Mayor", [["Ana"]], "", ""], [62, "Levy", [["Yes"]], "", ""], [62, "Mayor", [["Bo"]], "", ""], [63, "Levy", [["Yes"]], "", ""], [63, "Mayor", [["Bo"]], "", ""], [104, "Levy", [["No"]], "", ""], [104, "Mayor", [["Bo"]], "", ""], [105, "Levy", [["Yes"]], "", ""], [105, "Mayor", [["Bo"]], "", ""], [113, "Levy", [["Yes"]], "", ""], [113, "Mayor", [["Ana"]], "", ""], [115, "Levy", [["No"]], "", ""], [115, "Mayor", [["Bo"]], "", ""], [121, "Levy", [["Yes"]], "", ""], [121, "Mayor", [["Bo"]], "", ""], [136, "Levy", [["Yes"]], "", ""], [136, "Mayor", [["Ana"]], "", ""], [159, "Levy", [["Yes"]], "", ""], [159, "Mayor", [["Bo"]], "", ""], [177, "Levy", [["Yes"]], "", ""], [177, "Mayor", [["Ana"]], "", ""], [179, "Levy", [["Yes"]], "", ""], [179, "Mayor", [["Bo"]], "", ""], [195, "Levy", [["Yes"]], "", ""], [195, "Mayor", [["Ana"]], "", ""]]}','d303228331c9fb74ca0f225463e162f29fb7d561ba10e9762416609a35814d48','39034049bf6eb77061c3bc53b8b5ff0f7f5d5d8b6fbec381e54d378d81de70eb');
CREATE TABLE rounds (
	id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	contests JSON NOT NULL, 
	sizes JSON NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "rounds" VALUES(1,1,'["Levy", "Mayor"]','{"Levy": 20, "Mayor": 20}');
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
	label TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "settings" VALUES(1,'Made up',0.05,'polling','rounds','sha256',0,'Made-up election');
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
COMMIT;
