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
INSERT INTO "batch_totals" VALUES(1,'Alder','1','1','Levy','{"No": 1, "Yes": 6}');
INSERT INTO "batch_totals" VALUES(2,'Alder','1','1','Mayor','{"Ana": 11, "Bo": 7, "Cy": 1}');
INSERT INTO "batch_totals" VALUES(3,'Alder','1','2','Levy','{"No": 1, "Yes": 6}');
INSERT INTO "batch_totals" VALUES(4,'Alder','1','2','Mayor','{"Ana": 10, "Bo": 6, "Cy": 2}');
INSERT INTO "batch_totals" VALUES(5,'Alder','1','3','Levy','{"No": 1, "Yes": 5}');
INSERT INTO "batch_totals" VALUES(6,'Alder','1','3','Mayor','{"Ana": 7, "Bo": 7, "Cy": 4}');
INSERT INTO "batch_totals" VALUES(7,'Alder','1','4','Levy','{"No": 1, "Yes": 6}');
INSERT INTO "batch_totals" VALUES(8,'Alder','1','4','Mayor','{"Ana": 8, "Bo": 8, "Cy": 4}');
INSERT INTO "batch_totals" VALUES(9,'Alder','1','5','Levy','{"No": 2, "Yes": 5}');
INSERT INTO "batch_totals" VALUES(10,'Alder','1','5','Mayor','{"Ana": 7, "Bo": 11, "Cy": 0}');
INSERT INTO "batch_totals" VALUES(11,'Alder','1','6','Levy','{"No": 2, "Yes": 4}');
INSERT INTO "batch_totals" VALUES(12,'Alder','1','6','Mayor','{"Ana": 12, "Bo": 4, "Cy": 4}');
INSERT INTO "batch_totals" VALUES(13,'Alder','1','7','Levy','{"No": 1, "Yes": 6}');
INSERT INTO "batch_totals" VALUES(14,'Alder','1','7','Mayor','{"Ana": 9, "Bo": 5, "Cy": 4}');
INSERT INTO "batch_totals" VALUES(15,'Alder','1','8','Levy','{"No": 2, "Yes": 5}');
INSERT INTO "batch_totals" VALUES(16,'Alder','1','8','Mayor','{"Ana": 12, "Bo": 8, "Cy": 0}');
INSERT INTO "batch_totals" VALUES(17,'Alder','1','9','Levy','{"No": 1, "Yes": 5}');
INSERT INTO "batch_totals" VALUES(18,'Alder','1','9','Mayor','{"Ana": 11, "Bo": 4, "Cy": 3}');
INSERT INTO "batch_totals" VALUES(19,'Alder','1','10','Levy','{"No": 0, "Yes": 7}');
INSERT INTO "batch_totals" VALUES(20,'Alder','1','10','Mayor','{"Ana": 13, "Bo": 2, "Cy": 3}');
INSERT INTO "batch_totals" VALUES(21,'Alder','1','11','Levy','{"No": 2, "Yes": 5}');
INSERT INTO "batch_totals" VALUES(22,'Alder','1','11','Mayor','{"Ana": 11, "Bo": 6, "Cy": 1}');
INSERT INTO "batch_totals" VALUES(23,'Alder','1','12','Levy','{"No": 2, "Yes": 4}');
INSERT INTO "batch_totals" VALUES(24,'Alder','1','12','Mayor','{"Ana": 11, "Bo": 6, "Cy": 2}');
INSERT INTO "batch_totals" VALUES(25,'Alder','1','13','Levy','{"No": 0, "Yes": 7}');
INSERT INTO "batch_totals" VALUES(26,'Alder','1','13','Mayor','{"Ana": 10, "Bo": 7, "Cy": 2}');
INSERT INTO "batch_totals" VALUES(27,'Alder','1','14','Levy','{"No": 0, "Yes": 7}');
INSERT INTO "batch_totals" VALUES(28,'Alder','1','14','Mayor','{"Ana": 12, "Bo": 6, "Cy": 0}');
INSERT INTO "batch_totals" VALUES(29,'Alder','1','15','Levy','{"No": 0, "Yes": 6}');
INSERT INTO "batch_totals" VALUES(30,'Alder','1','15','Mayor','{"Ana": 12, "Bo": 2, "Cy": 4}');
INSERT INTO "batch_totals" VALUES(31,'Alder','1','16','Levy','{"No": 0, "Yes": 7}');
INSERT INTO "batch_totals" VALUES(32,'Alder','1','16','Mayor','{"Ana": 4, "Bo": 10, "Cy": 4}');
INSERT INTO "batch_totals" VALUES(33,'Alder','1','17','Levy','{"No": 3, "Yes": 4}');
INSERT INTO "batch_totals" VALUES(34,'Alder','1','17','Mayor','{"Ana": 7, "Bo": 11, "Cy": 0}');
INSERT INTO "batch_totals" VALUES(35,'Alder','1','18','Levy','{"No": 2, "Yes": 4}');
INSERT INTO "batch_totals" VALUES(36,'Alder','1','18','Mayor','{"Ana": 9, "Bo": 10, "Cy": 0}');
INSERT INTO "batch_totals" VALUES(37,'Alder','1','19','Levy','{"No": 3, "Yes": 4}');
INSERT INTO "batch_totals" VALUES(38,'Alder','1','19','Mayor','{"Ana": 10, "Bo": 8, "Cy": 1}');
INSERT INTO "batch_totals" VALUES(39,'Alder','1','20','Levy','{"No": 2, "Yes": 5}');
INSERT INTO "batch_totals" VALUES(40,'Alder','1','20','Mayor','{"Ana": 9, "Bo": 7, "Cy": 1}');
INSERT INTO "batch_totals" VALUES(41,'Alder','1','21','Levy','{"No": 1, "Yes": 5}');
INSERT INTO "batch_totals" VALUES(42,'Alder','1','21','Mayor','{"Ana": 8, "Bo": 9, "Cy": 2}');
INSERT INTO "batch_totals" VALUES(43,'Alder','1','22','Levy','{"No": 1, "Yes": 6}');
INSERT INTO "batch_totals" VALUES(44,'Alder','1','22','Mayor','{"Ana": 10, "Bo": 10, "Cy": 0}');
INSERT INTO "batch_totals" VALUES(45,'Alder','1','23','Levy','{"No": 1, "Yes": 6}');
INSERT INTO "batch_totals" VALUES(46,'Alder','1','23','Mayor','{"Ana": 11, "Bo": 7, "Cy": 2}');
INSERT INTO "batch_totals" VALUES(47,'Alder','1','24','Levy','{"No": 2, "Yes": 4}');
INSERT INTO "batch_totals" VALUES(48,'Alder','1','24','Mayor','{"Ana": 12, "Bo": 5, "Cy": 3}');
INSERT INTO "batch_totals" VALUES(49,'Alder','1','25','Levy','{"No": 0, "Yes": 7}');
INSERT INTO "batch_totals" VALUES(50,'Alder','1','25','Mayor','{"Ana": 10, "Bo": 4, "Cy": 3}');
INSERT INTO "batch_totals" VALUES(51,'Alder','1','26','Levy','{"No": 3, "Yes": 4}');
INSERT INTO "batch_totals" VALUES(52,'Alder','1','26','Mayor','{"Ana": 10, "Bo": 6, "Cy": 2}');
INSERT INTO "batch_totals" VALUES(53,'Alder','1','27','Levy','{"No": 1, "Yes": 5}');
INSERT INTO "batch_totals" VALUES(54,'Alder','1','27','Mayor','{"Ana": 11, "Bo": 5, "Cy": 3}');
INSERT INTO "batch_totals" VALUES(55,'Alder','1','28','Levy','{"No": 3, "Yes": 4}');
INSERT INTO "batch_totals" VALUES(56,'Alder','1','28','Mayor','{"Ana": 11, "Bo": 6, "Cy": 2}');
INSERT INTO "batch_totals" VALUES(57,'Alder','1','29','Levy','{"No": 2, "Yes": 5}');
INSERT INTO "batch_totals" VALUES(58,'Alder','1','29','Mayor','{"Ana": 10, "Bo": 7, "Cy": 2}');
INSERT INTO "batch_totals" VALUES(59,'Alder','1','30','Levy','{"No": 0, "Yes": 6}');
INSERT INTO "batch_totals" VALUES(60,'Alder','1','30','Mayor','{"Ana": 12, "Bo": 6, "Cy": 1}');
INSERT INTO "batch_totals" VALUES(61,'Birch','1','1','Mayor','{"Ana": 10, "Bo": 9, "Cy": 1}');
INSERT INTO "batch_totals" VALUES(62,'Birch','1','2','Mayor','{"Ana": 10, "Bo": 6, "Cy": 4}');
INSERT INTO "batch_totals" VALUES(63,'Birch','1','3','Mayor','{"Ana": 10, "Bo": 9, "Cy": 1}');
INSERT INTO "batch_totals" VALUES(64,'Birch','1','4','Mayor','{"Ana": 13, "Bo": 4, "Cy": 3}');
INSERT INTO "batch_totals" VALUES(65,'Birch','1','5','Mayor','{"Ana": 11, "Bo": 9, "Cy": 0}');
INSERT INTO "batch_totals" VALUES(66,'Birch','1','6','Mayor','{"Ana": 9, "Bo": 7, "Cy": 4}');
INSERT INTO "batch_totals" VALUES(67,'Birch','1','7','Mayor','{"Ana": 11, "Bo": 6, "Cy": 3}');
INSERT INTO "batch_totals" VALUES(68,'Birch','1','8','Mayor','{"Ana": 13, "Bo": 5, "Cy": 2}');
INSERT INTO "batch_totals" VALUES(69,'Birch','1','9','Mayor','{"Ana": 11, "Bo": 8, "Cy": 1}');
INSERT INTO "batch_totals" VALUES(70,'Birch','1','10','Mayor','{"Ana": 12, "Bo": 7, "Cy": 1}');
CREATE TABLE batches (
	id INTEGER NOT NULL, 
	jurisdiction TEXT NOT NULL, 
	tabulator TEXT NOT NULL, 
	name TEXT NOT NULL, 
	cards INTEGER NOT NULL, 
	container TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "batches" VALUES(1,'Alder','1','1',20,'');
INSERT INTO "batches" VALUES(2,'Alder','1','2',20,'');
INSERT INTO "batches" VALUES(3,'Alder','1','3',20,'');
INSERT INTO "batches" VALUES(4,'Alder','1','4',20,'');
INSERT INTO "batches" VALUES(5,'Alder','1','5',20,'');
INSERT INTO "batches" VALUES(6,'Alder','1','6',20,'');
INSERT INTO "batches" VALUES(7,'Alder','1','7',20,'');
INSERT INTO "batches" VALUES(8,'Alder','1','8',20,'');
INSERT INTO "batches" VALUES(9,'Alder','1','9',20,'');
INSERT INTO "batches" VALUES(10,'Alder','1','10',20,'');
INSERT INTO "batches" VALUES(11,'Alder','1','11',20,'');
INSERT INTO "batches" VALUES(12,'Alder','1','12',20,'');
INSERT INTO "batches" VALUES(13,'Alder','1','13',20,'');
INSERT INTO "batches" VALUES(14,'Alder','1','14',20,'');
INSERT INTO "batches" VALUES(15,'Alder','1','15',20,'');
INSERT INTO "batches" VALUES(16,'Alder','1','16',20,'');
INSERT INTO "batches" VALUES(17,'Alder','1','17',20,'');
INSERT INTO "batches" VALUES(18,'Alder','1','18',20,'');
INSERT INTO "batches" VALUES(19,'Alder','1','19',20,'');
INSERT INTO "batches" VALUES(20,'Alder','1','20',20,'');
INSERT INTO "batches" VALUES(21,'Alder','1','21',20,'');
INSERT INTO "batches" VALUES(22,'Alder','1','22',20,'');
INSERT INTO "batches" VALUES(23,'Alder','1','23',20,'');
INSERT INTO "batches" VALUES(24,'Alder','1','24',20,'');
INSERT INTO "batches" VALUES(25,'Alder','1','25',20,'');
INSERT INTO "batches" VALUES(26,'Alder','1','26',20,'');
INSERT INTO "batches" VALUES(27,'Alder','1','27',20,'');
INSERT INTO "batches" VALUES(28,'Alder','1','28',20,'');
INSERT INTO "batches" VALUES(29,'Alder','1','29',20,'');
INSERT INTO "batches" VALUES(30,'Alder','1','30',20,'');
INSERT INTO "batches" VALUES(31,'Birch','1','1',20,'');
INSERT INTO "batches" VALUES(32,'Birch','1','2',20,'');
INSERT INTO "batches" VALUES(33,'Birch','1','3',20,'');
INSERT INTO "batches" VALUES(34,'Birch','1','4',20,'');
INSERT INTO "batches" VALUES(35,'Birch','1','5',20,'');
INSERT INTO "batches" VALUES(36,'Birch','1','6',20,'');
INSERT INTO "batches" VALUES(37,'Birch','1','7',20,'');
INSERT INTO "batches" VALUES(38,'Birch','1','8',20,'');
INSERT INTO "batches" VALUES(39,'Birch','1','9',20,'');
INSERT INTO "batches" VALUES(40,'Birch','1','10',20,'');
CREATE TABLE contests (
	id INTEGER NOT NULL, 
	definition JSON NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "contests" VALUES(1,'{"name": "Levy", "votes": [["No", 40], ["Yes", 160]], "seats": 1, "rule": "supermajority", "threshold": "2/3", "votes_allowed": null, "jurisdictions": ["Alder"], "card_bound": 202, "late_cards": 0, "targeted": true, "elected": [], "rankings": [], "ranking_rules": {"skipped": "ignore", "repeated": "ignore", "overvoted": "exhaust"}, "ranked_claims": []}');
INSERT INTO "contests" VALUES(2,'{"name": "Mayor", "votes": [["Ana", 410], ["Bo", 270], ["Cy", 80]], "seats": 1, "rule": "plurality", "threshold": null, "votes_allowed": null, "jurisdictions": [], "card_bound": null, "late_cards": 3, "targeted": true, "elected": [], "rankings": [], "ranking_rules": {"skipped": "ignore", "repeated": "ignore", "overvoted": "exhaust"}, "ranked_claims": []}');
CREATE TABLE draws (
	id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	round INTEGER NOT NULL, 
	item INTEGER NOT NULL, 
	rank INTEGER NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "draws" VALUES(1,1,1,11,1);
INSERT INTO "draws" VALUES(2,2,1,8,2);
INSERT INTO "draws" VALUES(3,3,1,22,3);
INSERT INTO "draws" VALUES(4,4,1,28,4);
INSERT INTO "draws" VALUES(5,5,1,20,5);
INSERT INTO "draws" VALUES(6,6,1,2,6);
CREATE TABLE entries (
	id INTEGER NOT NULL, 
	item INTEGER NOT NULL, 
	contest TEXT NOT NULL, 
	seen JSON NOT NULL, 
	board TEXT NOT NULL, 
	reason TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "entries" VALUES(1,2,'Levy','{"No": 1, "Yes": 6}','','');
INSERT INTO "entries" VALUES(2,2,'Mayor','{"Ana": 10, "Bo": 6, "Cy": 2}','','');
INSERT INTO "entries" VALUES(3,8,'Levy','{"No": 2, "Yes": 5}','','');
INSERT INTO "entries" VALUES(4,8,'Mayor','{"Ana": 12, "Bo": 8, "Cy": 0}','','');
INSERT INTO "entries" VALUES(5,11,'Levy','{"No": 2, "Yes": 5}','','');
INSERT INTO "entries" VALUES(6,11,'Mayor','{"Ana": 11, "Bo": 6, "Cy": 1}','','');
INSERT INTO "entries" VALUES(7,20,'Levy','{"No": 2, "Yes": 5}','','');
INSERT INTO "entries" VALUES(8,20,'Mayor','{"Ana": 9, "Bo": 7, "Cy": 1}','','');
INSERT INTO "entries" VALUES(9,22,'Levy','{"No": 1, "Yes": 6}','','');
INSERT INTO "entries" VALUES(10,22,'Mayor','{"Ana": 10, "Bo": 10, "Cy": 0}','','');
INSERT INTO "entries" VALUES(11,28,'Levy','{"No": 3, "Yes": 4}','','');
INSERT INTO "entries" VALUES(12,28,'Mayor','{"Ana": 11, "Bo": 6, "Cy": 2}','','');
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
INSERT INTO "freezes" VALUES(1,'0432b918e93bb5e608983b6be36bbc7bfab9217ecd9354c9be229f72a66dc4c3');
CREATE TABLE groups (
	id INTEGER NOT NULL, 
	kind TEXT NOT NULL, 
	name TEXT NOT NULL, 
	items JSON NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "groups" VALUES(1,'combined','Mixed','[29, 30]');
CREATE TABLE hand_counts (
	id INTEGER NOT NULL, 
	contest TEXT NOT NULL, 
	cards JSON NOT NULL, 
	reason TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "hand_counts" VALUES(1,'Levy','[[[["No"]], 41], [[["Yes"]], 159]]','');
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
INSERT INTO "journal" VALUES(1,1,'2026-12-21T07:09:49Z','init','Started the batch audit "Made up", with a risk limit of 5% and the method kelly.','{}','0000000000000000000000000000000000000000000000000000000000000000','9cc82cda3bd63797a593897ad0f1e1134d586df49d6d8fc8bd59e4b1b64b9622');
INSERT INTO "journal" VALUES(2,2,'2026-12-21T07:09:49Z','load manifest','Loaded 800 cards in 40 batches for 2 jurisdictions.','{"files": ["manifest.csv"], "batches": 40, "cards": 800, "jurisdictions": ["Alder", "Birch"], "total_batches": 40, "total_cards": 800}','9cc82cda3bd63797a593897ad0f1e1134d586df49d6d8fc8bd59e4b1b64b9622','16b77ce01443da93fbd220ef0eb86a69462b19673db53dce927ce81cb5821711');
INSERT INTO "journal" VALUES(3,3,'2026-12-21T07:09:49Z','load contests','Loaded 2 contests.','{"files": ["contests.csv"], "contests": [{"name": "Levy", "rule": "supermajority", "targeted": true}, {"name": "Mayor", "rule": "plurality", "targeted": true}]}','16b77ce01443da93fbd220ef0eb86a69462b19673db53dce927ce81cb5821711','701f6a0a606027441a7d3830d7e49843d28c4bd4d8a3b14293d0c75ec5e37562');
INSERT INTO "journal" VALUES(4,4,'2026-12-21T07:09:49Z','load batch-totals','Loaded the totals of 40 batches for 2 jurisdictions.','{"files": ["totals.csv"], "batches": 40, "jurisdictions": ["Alder", "Birch"]}','701f6a0a606027441a7d3830d7e49843d28c4bd4d8a3b14293d0c75ec5e37562','e94315652495595981c2a46c970adb9f14b01b14152ce585b607cba2639e9c4e');
INSERT INTO "journal" VALUES(5,5,'2026-12-21T07:09:49Z','freeze','Froze the inputs and settings, with fingerprint 0432b918e93bb5e608983b6be36bbc7bfab9217ecd9354c9be229f72a66dc4c3.','{"fingerprint": "0432b918e93bb5e608983b6be36bbc7bfab9217ecd9354c9be229f72a66dc4c3", "parts": {"settings": "ccf4bc77d7117f58b088c2c90597efa291dc4f8fa763522cba960a0a5e6b1c45", "contest/Levy": "840a5389acfe764cdc817ff868147498429d2783d3f915dab743ea94024b93dd", "contest/Mayor": "cb0a4352a2b47d48bcb3e500900b5dfa08ff7c33f6c0814b2c96d7a420fd550c", "manifest/Alder": "a7e683d57edd8d46d73601b3d2043b34ebd339d5909565ca628dd21dcf667372", "manifest/Birch": "9800574a2eff2ddacda89abf67d442b54b838623d2318dfa813df49483801365", "batch-totals/Alder": "f4e825611c1bf2efc7724ade3b09396ab8815b3814334bb9f5f00b57b1525ea9", "batch-totals/Birch": "0a346152d5ea745f763f98df793a454e84414d43731fe31ee6fe213aaca09e6b"}}','e94315652495595981c2a46c970adb9f14b01b14152ce585b607cba2639e9c4e','a0f23bd513ea7ab348e3a40d1fa80fb8bf83e535f4a3beb65edd32d57d550627');
INSERT INTO "journal" VALUES(6,6,'2026-12-21T07:09:49Z','seed','Set the seed to 01234567890123456789.','{"seed": "01234567890123456789"}','a0f23bd513ea7ab348e3a40d1fa80fb8bf83e535f4a3beb65edd32d57d550627','291ac1c5a8d435775ef51618894e5b39c653c04de8357db0b6d8b85c69f42dd5');
INSERT INTO "journal" VALUES(7,7,'2026-12-21T07:09:49Z','draw','Drew 6 batches for round 1.','{"rounds": [[1, ["Levy", "Mayor"], {"Levy": 6, "Mayor": 6}]], "draws": [[1, 1, 11, 1], [2, 1, 8, 2], [3, 1, 22, 3], [4, 1, 28, 4], [5, 1, 20, 5], [6, 1, 2, 6]]}','291ac1c5a8d435775ef51618894e5b39c653c04de8357db0b6d8b85c69f42dd5','944c9f4759229ba450bfa32c6a622dd8765c7254c6418b85eb1d51e5f073642f');
INSERT INTO "journal" VALUES(8,8,'2026-12-21T07:09:49Z','load readings','Recorded 12 readings of 6 batches.','{"files": ["filled.csv"], "entries": [[2, "Levy", {"No": 1, "Yes": 6}, "", ""], [2, "Mayor", {"Ana": 10, "Bo": 6, "Cy": 2}, "", ""], [8, "Levy", {"No": 2, "Yes": 5}, "", ""], [8, "Mayor", {"Ana": 12, "Bo": 8, "Cy": 0}, "", ""], [11, "Levy", {"No": 2, "Yes": 5}, "", ""], [11, "Mayor", {"Ana": 11, "Bo": 6, "Cy": 1}, "", ""], [20, "Levy", {"No": 2, "Yes": 5}, "", ""], [20, "Mayor", {"Ana": 9, "Bo": 7, "Cy": 1}, "", ""], [22, "Levy", {"No": 1, "Yes": 6}, "", ""], [22, "Mayor", {"Ana": 10, "Bo": 10, "Cy": 0}, "", ""], [28, "Levy", {"No": 3, "Yes": 4}, "", ""], [28, "Mayor", {"Ana": 11, "Bo": 6, "Cy": 2}, "", ""]]}','944c9f4759229ba450bfa32c6a622dd8765c7254c6418b85eb1d51e5f073642f','458f7b750fb1705acf68825353779cb3a7c9558a9dd2fef88c57928961ddd3d8');
INSERT INTO "journal" VALUES(9,9,'2026-12-21T07:09:49Z','batches combine','Combined 2 batches as "Mixed".','{"groups": [["combined", "Mixed", [29, 30]]]}','458f7b750fb1705acf68825353779cb3a7c9558a9dd2fef88c57928961ddd3d8','ce79f25b90126fbac67eb6722e3737c9956c5d0f3fd0840d3c8a0f0e49052028');
INSERT INTO "journal" VALUES(10,10,'2026-12-21T07:09:49Z','load hand-count','By the hand count of "Levy", Yes wins with more than 2/3 of the valid votes.','{"files": ["h.csv"], "hand_counts": [["Levy", [[[["No"]], 41], [[["Yes"]], 159]], ""]]}','ce79f25b90126fbac67eb6722e3737c9956c5d0f3fd0840d3c8a0f0e49052028','7761f518f73f71e62a1cade06847651f73a708b40efd894f9d0cc8dfeab5ea65');
CREATE TABLE rounds (
	id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	contests JSON NOT NULL, 
	sizes JSON NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "rounds" VALUES(1,1,'["Levy", "Mayor"]','{"Levy": 6, "Mayor": 6}');
CREATE TABLE seeds (
	id INTEGER NOT NULL, 
	seed TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "seeds" VALUES(1,'01234567890123456789');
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
