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
INSERT INTO "draws" VALUES(1,1,1,29,1);
INSERT INTO "draws" VALUES(2,2,1,18,2);
INSERT INTO "draws" VALUES(3,3,1,4,3);
INSERT INTO "draws" VALUES(4,4,1,15,4);
INSERT INTO "draws" VALUES(5,5,1,5,5);
CREATE TABLE entries (
	id INTEGER NOT NULL, 
	item INTEGER NOT NULL, 
	contest TEXT NOT NULL, 
	seen JSON NOT NULL, 
	board TEXT NOT NULL, 
	reason TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "entries" VALUES(1,4,'Levy','{"No": 4, "Yes": 6}','','');
INSERT INTO "entries" VALUES(2,4,'Mayor','{"Ana": 8, "Bo": 2}','','');
INSERT INTO "entries" VALUES(3,5,'Levy','{"No": 2, "Yes": 8}','','');
INSERT INTO "entries" VALUES(4,5,'Mayor','{"Ana": 4, "Bo": 6}','','');
INSERT INTO "entries" VALUES(5,15,'Levy','{"No": 4, "Yes": 6}','','');
INSERT INTO "entries" VALUES(6,15,'Mayor','{"Ana": 5, "Bo": 5}','','');
INSERT INTO "entries" VALUES(7,18,'Levy','{"No": 3, "Yes": 7}','','');
INSERT INTO "entries" VALUES(8,18,'Mayor','{"Ana": 6, "Bo": 4}','','');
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
INSERT INTO "freezes" VALUES(1,'214a53e269652762efc14f31959462b6db4bc05d347a6cf9020bbebebfb89cd8');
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
INSERT INTO "journal" VALUES(1,1,'2026-12-24T19:32:51Z','init','Started the batch audit "Made up", with a risk limit of 5% and the method kelly.','{}','0000000000000000000000000000000000000000000000000000000000000000','7a493e10189fb58495ed819983a54de92a0f376c43e6d3ee8b73f7a7a1a29552');
INSERT INTO "journal" VALUES(2,2,'2026-12-24T19:32:53Z','load manifest','Loaded 300 cards in 30 batches for 2 jurisdictions.','{"files": ["manifest.csv"], "batches": 30, "cards": 300, "jurisdictions": ["Alder", "Birch"], "total_batches": 30, "total_cards": 300}','7a493e10189fb58495ed819983a54de92a0f376c43e6d3ee8b73f7a7a1a29552','0b768f03526c37967e2ab1a4a0e7cc3c26ce64161551de72d0277ac1f992da67');
INSERT INTO "journal" VALUES(3,3,'2026-12-24T19:32:54Z','load contests','Loaded 2 contests.','{"files": ["contests.csv"], "contests": [{"name": "Levy", "rule": "plurality", "targeted": true}, {"name": "Mayor", "rule": "plurality", "targeted": true}]}','0b768f03526c37967e2ab1a4a0e7cc3c26ce64161551de72d0277ac1f992da67','f80b943eae4b2b4bda2370a05acd6036146da201a638742d2916db367c153efd');
INSERT INTO "journal" VALUES(4,4,'2026-12-24T19:32:55Z','load batch-totals','Loaded the totals of 30 batches for 2 jurisdictions.','{"files": ["totals.csv"], "batches": 30, "jurisdictions": ["Alder", "Birch"]}','f80b943eae4b2b4bda2370a05acd6036146da201a638742d2916db367c153efd','07f7128cf94b9b1220320b02b9a3364c6a049ee92e9ee15673897f09de59c9ba');
INSERT INTO "journal" VALUES(5,5,'2026-12-24T19:32:57Z','freeze','Froze the inputs and settings, with fingerprint 214a53e269652762efc14f31959462b6db4bc05d347a6cf9020bbebebfb89cd8.','{"fingerprint": "214a53e269652762efc14f31959462b6db4bc05d347a6cf9020bbebebfb89cd8", "parts": {"settings": "ccf4bc77d7117f58b088c2c90597efa291dc4f8fa763522cba960a0a5e6b1c45", "contest/Levy": "9af360fe42f818079446b013430aa7cbe8c16ec041c2fdbf1dfe51ddbd297f4e", "contest/Mayor": "d0a9657b99b48ee681fa82a1561e995393c274e550ee842bc63654a3f000d0e0", "manifest/Alder": "34fa522341b5079195fa036d97ca60e57d8edd72c1a2918c86fcedb47eec1be7", "manifest/Birch": "cec7e7a9f6eee37a22406ebbe9c25dfbdc5c09c405d5096ff0e42253db3ce545", "batch-totals/Alder": "7e15a623d638b8011708dd19f2a0f1320b4462356a1b86af33006bc3c4d46842", "batch-totals/Birch": "0a64f221ebb13a21515877de05efbc48ebabfb05922606271c28369c7dc96792"}}','07f7128cf94b9b1220320b02b9a3364c6a049ee92e9ee15673897f09de59c9ba','23fcd95e1f8c45dd19f2577872a0753dff239d171301bfbaf8e7226dfec4f8d4');
INSERT INTO "journal" VALUES(6,6,'2026-12-24T19:32:59Z','seed','Set the seed to 58213904776120398465.','{"seed": "58213904776120398465"}','23fcd95e1f8c45dd19f2577872a0753dff239d171301bfbaf8e7226dfec4f8d4','5d118e850b759eb96a933375bfe563fdb3d159d7de7cdc2cf0951190235a6ac8');
INSERT INTO "journal" VALUES(7,7,'2026-12-24T19:33:00Z','draw','Drew 5 batches for round 1.','{"rounds": [[1, ["Levy", "Mayor"], {"Levy": 5, "Mayor": 5}]], "draws": [[1, 1, 29, 1], [2, 1, 18, 2], [3, 1, 4, 3], [4, 1, 15, 4], [5, 1, 5, 5]]}','5d118e850b759eb96a933375bfe563fdb3d159d7de7cdc2cf0951190235a6ac8','3b0a45541bafa81419b698842e3fb65b62403add794b118fd7e7053a1a5c14e6');
INSERT INTO "journal" VALUES(8,8,'2026-12-24T19:33:02Z','load readings','Recorded 8 readings of 4 batches.','{"files": ["filled.csv"], "entries": [[4, "Levy", {"No": 4, "Yes": 6}, "", ""], [4, "Mayor", {"Ana": 8, "Bo": 2}, "", ""], [5, "Levy", {"No": 2, "Yes": 8}, "", ""], [5, "Mayor", {"Ana": 4, "Bo": 6}, "", ""], [15, "Levy", {"No": 4, "Yes": 6}, "", ""], [15, "Mayor", {"Ana": 5, "Bo": 5}, "", ""], [18, "Levy", {"No": 3, "Yes": 7}, "", ""], [18, "Mayor", {"Ana": 6, "Bo": 4}, "", ""]]}','3b0a45541bafa81419b698842e3fb65b62403add794b118fd7e7053a1a5c14e6','1c036f936195b30b8c9638d2b1a2f6c13b72d624ab972b6b2c0fe5e4c25dbef6');
CREATE TABLE rounds (
	id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	contests JSON NOT NULL, 
	sizes JSON NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "rounds" VALUES(1,1,'["Levy", "Mayor"]','{"Levy": 5, "Mayor": 5}');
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
INSERT INTO "settings" VALUES(1,'Made up',0.05,'batch','kelly','sha256',0,'Made-up election');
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
