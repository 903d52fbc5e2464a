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
INSERT INTO "draws" VALUES(1,1,1,145,1);
INSERT INTO "draws" VALUES(2,2,1,346,2);
INSERT INTO "draws" VALUES(3,3,1,31,3);
INSERT INTO "draws" VALUES(4,4,1,441,4);
INSERT INTO "draws" VALUES(5,5,1,306,5);
INSERT INTO "draws" VALUES(6,6,1,310,6);
INSERT INTO "draws" VALUES(7,7,1,596,7);
INSERT INTO "draws" VALUES(8,8,1,519,8);
INSERT INTO "draws" VALUES(9,9,1,659,9);
INSERT INTO "draws" VALUES(10,10,1,380,10);
INSERT INTO "draws" VALUES(11,11,1,777,11);
INSERT INTO "draws" VALUES(12,12,1,184,12);
INSERT INTO "draws" VALUES(13,13,1,20,13);
INSERT INTO "draws" VALUES(14,14,1,113,14);
INSERT INTO "draws" VALUES(15,15,1,712,15);
INSERT INTO "draws" VALUES(16,16,1,680,16);
INSERT INTO "draws" VALUES(17,17,1,120,17);
INSERT INTO "draws" VALUES(18,18,1,389,18);
INSERT INTO "draws" VALUES(19,19,1,576,19);
INSERT INTO "draws" VALUES(20,20,1,711,20);
INSERT INTO "draws" VALUES(21,21,1,495,21);
INSERT INTO "draws" VALUES(22,22,1,526,22);
INSERT INTO "draws" VALUES(23,23,1,139,23);
INSERT INTO "draws" VALUES(24,24,1,757,24);
INSERT INTO "draws" VALUES(25,25,1,65,25);
INSERT INTO "draws" VALUES(26,26,2,665,26);
INSERT INTO "draws" VALUES(27,27,2,403,27);
INSERT INTO "draws" VALUES(28,28,2,369,28);
INSERT INTO "draws" VALUES(29,29,2,109,29);
INSERT INTO "draws" VALUES(30,30,2,445,30);
INSERT INTO "draws" VALUES(31,31,2,509,31);
INSERT INTO "draws" VALUES(32,32,2,729,32);
INSERT INTO "draws" VALUES(33,33,2,577,33);
INSERT INTO "draws" VALUES(34,34,2,21,34);
INSERT INTO "draws" VALUES(35,35,2,391,35);
INSERT INTO "draws" VALUES(36,36,2,622,36);
INSERT INTO "draws" VALUES(37,37,2,624,37);
INSERT INTO "draws" VALUES(38,38,2,407,38);
INSERT INTO "draws" VALUES(39,39,2,428,39);
INSERT INTO "draws" VALUES(40,40,2,281,40);
CREATE TABLE entries (
	id INTEGER NOT NULL, 
	item INTEGER NOT NULL, 
	contest TEXT NOT NULL, 
	seen JSON NOT NULL, 
	board TEXT NOT NULL, 
	reason TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "entries" VALUES(1,20,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(2,20,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(3,31,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(4,31,'Mayor','[["Cy"]]','','');
INSERT INTO "entries" VALUES(5,65,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(6,65,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(7,113,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(8,113,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(9,120,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(10,120,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(11,139,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(12,139,'Mayor','[]','','');
INSERT INTO "entries" VALUES(13,145,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(14,145,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(15,184,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(16,184,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(17,306,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(18,306,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(19,310,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(20,310,'Mayor','[["Cy"]]','','');
INSERT INTO "entries" VALUES(21,346,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(22,346,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(23,380,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(24,380,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(25,389,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(26,389,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(27,441,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(28,441,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(29,495,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(30,495,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(31,519,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(32,519,'Mayor','[]','','');
INSERT INTO "entries" VALUES(33,526,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(34,526,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(35,576,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(36,576,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(37,596,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(38,596,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(39,659,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(40,680,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(41,711,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(42,712,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(43,757,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(44,777,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(45,21,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(46,21,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(47,109,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(48,109,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(49,281,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(50,281,'Mayor','[["Cy"]]','','');
INSERT INTO "entries" VALUES(51,369,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(52,369,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(53,391,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(54,391,'Mayor','[]','','');
INSERT INTO "entries" VALUES(55,403,'Levy','[["No"]]','','');
INSERT INTO "entries" VALUES(56,403,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(57,407,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(58,407,'Mayor','[]','','');
INSERT INTO "entries" VALUES(59,428,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(60,428,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(61,445,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(62,445,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(63,509,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(64,509,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(65,577,'Levy','[["No"]]','','');
INSERT INTO "entries" VALUES(66,577,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(67,622,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(68,624,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(69,665,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(70,729,'Mayor','[["Cy"]]','','');
INSERT INTO "entries" VALUES(71,20,'Levy','[["Not found"]]','','The wrong card was fetched');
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
INSERT INTO "freezes" VALUES(1,'41ea2e49dda21c8c114a1b2430abf2a48233db9673ed4ab981af895b7391bd4f');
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
INSERT INTO "journal" VALUES(1,1,'2026-12-21T07:09:49Z','init','Started the polling audit "Made up", with a risk limit of 5% and the method rounds.','{}','0000000000000000000000000000000000000000000000000000000000000000','21ff1652408f987a98c7b352eb85f57690330a8d269f113ff58cc952964438bc');
INSERT INTO "journal" VALUES(2,2,'2026-12-21T07:09:49Z','load manifest','Loaded 800 cards in 40 batches for 2 jurisdictions.','{"files": ["manifest.csv"], "batches": 40, "cards": 800, "jurisdictions": ["Alder", "Birch"], "total_batches": 40, "total_cards": 800}','21ff1652408f987a98c7b352eb85f57690330a8d269f113ff58cc952964438bc','1372f254640f1f606563eef66171d37f868386e6024155dc9e4ce9bfdf420eef');
INSERT INTO "journal" VALUES(3,3,'2026-12-21T07:09:49Z','load contests','Loaded 2 contests.','{"files": ["contests.csv"], "contests": [{"name": "Levy", "rule": "supermajority", "targeted": true}, {"name": "Mayor", "rule": "plurality", "targeted": true}]}','1372f254640f1f606563eef66171d37f868386e6024155dc9e4ce9bfdf420eef','c0c13b8bd6c5422858454341128388ccd5714d5ad188b3e92631d6ac9840da17');
INSERT INTO "journal" VALUES(4,4,'2026-12-21T07:09:49Z','freeze','Froze the inputs and settings, with fingerprint 41ea2e49dda21c8c114a1b2430abf2a48233db9673ed4ab981af895b7391bd4f.','{"fingerprint": "41ea2e49dda21c8c114a1b2430abf2a48233db9673ed4ab981af895b7391bd4f", "parts": {"settings": "24fcfcc570f9b71dcdc8578dd918870aa4158fc30b526230cccdb3582904c1a8", "contest/Levy": "840a5389acfe764cdc817ff868147498429d2783d3f915dab743ea94024b93dd", "contest/Mayor": "cb0a4352a2b47d48bcb3e500900b5dfa08ff7c33f6c0814b2c96d7a420fd550c", "manifest/Alder": "a7e683d57edd8d46d73601b3d2043b34ebd339d5909565ca628dd21dcf667372", "manifest/Birch": "9800574a2eff2ddacda89abf67d442b54b838623d2318dfa813df49483801365"}}','c0c13b8bd6c5422858454341128388ccd5714d5ad188b3e92631d6ac9840da17','ae20f39934ebc65b15a8bb04c97747440f59c6befc663ef844a3991f6a1ff95e');
INSERT INTO "journal" VALUES(5,5,'2026-12-21T07:09:49Z','seed','Set the seed to 01234567890123456789.','{"seed": "01234567890123456789"}','ae20f39934ebc65b15a8bb04c97747440f59c6befc663ef844a3991f6a1ff95e','69f1720f51c90327d8a8e0627b0df70dfcf3132869f4b7502ecfb6b9a79fb6d0');
INSERT INTO "journal" VALUES(6,6,'2026-12-21T07:09:49Z','draw','Drew 25 cards for round 1.','{"rounds": [[1, ["Levy", "Mayor"], {"Levy": 19, "Mayor": 25}]], "draws": [[1, 1, 145, 1], [2, 1, 346, 2], [3, 1, 31, 3], [4, 1, 441, 4], [5, 1, 306, 5], [6, 1, 310, 6], [7, 1, 596, 7], [8, 1, 519, 8], [9, 1, 659, 9], [10, 1, 380, 10], [11, 1, 777, 11], [12, 1, 184, 12], [13, 1, 20, 13], [14, 1, 113, 14], [15, 1, 712, 15], [16, 1, 680, 16], [17, 1, 120, 17], [18, 1, 389, 18], [19, 1, 576, 19], [20, 1, 711, 20], [21, 1, 495, 21], [22, 1, 526, 22], [23, 1, 139, 23], [24, 1, 757, 24], [25, 1, 65, 25]]}','69f1720f51c90327d8a8e0627b0df70dfcf3132869f4b7502ecfb6b9a79fb6d0','0dfbe3801c9096b7f504382c4b8e216f6821ad1d208b7660aae8dae9482abc5a');
INSERT INTO "journal" VALUES(7,7,'2026-12-21T07:09:49Z','load readings','Recorded 44 readings of 25 cards.','{"files": ["filled.csv"], "entries": [[20, "Levy", [["Not on card"]], "", ""], [20, "Mayor", [["Ana"]], "", ""], [31, "Levy", [["Yes"]], "", ""], [31, "Mayor", [["Cy"]], "", ""], [65, "Levy", [["Not on card"]], "", ""], [65, "Mayor", [["Ana"]], "", ""], [113, "Levy", [["Not on card"]], "", ""], [113, "Mayor", [["Ana"]], "", ""], [120, "Levy", [["Not on card"]], "", ""], [120, "Mayor", [["Ana"]], "", ""], [139, "Levy", [["Yes"]], "", ""], [139, "Mayor", [], "", ""], [145, "Levy", [["Yes"]], "", ""], [145, "Mayor", [["Ana"]], "", ""], [184, "Levy", [["Yes"]], "", ""], [184, "Mayor", [["Ana"]], "", ""], [306, "Levy", [["Not on card"]], "", ""], [306, "Mayor", [["Ana"]], "", ""], [310, "Levy", [["Yes"]], "", ""], [310, "Mayor", [["Cy"]], "", ""], [346, "Levy", [["Yes"]], "", ""], [346, "Mayor", [["Ana"]], "", ""], [380, "Levy", [["Not on card"]], "", ""], [380, "Mayor", [["Bo"]], "", ""], [389, "Levy", [["Not on card"]], "", ""], [389, "Mayor", [["Ana"]], "", ""], [441, "Levy", [["Not on card"]], "", ""], [441, "Mayor", [["Bo"]], "", ""], [495, "Levy", [["Not on card"]], "", ""], [495, "Mayor", [["Bo"]], "", ""], [519, "Levy", [["Not on card"]], "", ""], [519, "Mayor", [], "", ""], [526, "Levy", [["Yes"]], "", ""], [526, "Mayor", [["Bo"]], "", ""], [576, "Levy", [["Not on card"]], "", ""], [576, "Mayor", [["Bo"]], "", ""], [596, "Levy", [["Not on card"]], "", ""], [596, "Mayor", [["Ana"]], "", ""], [659, "Mayor", [["Ana"]], "", ""], [680, "Mayor", [["Ana"]], "", ""], [711, "Mayor", [["Ana"]], "", ""], [712, "Mayor", [["Bo"]], "", ""], [757, "Mayor", [["Bo"]], "", ""], [777, "Mayor", [["Ana"]], "", ""]]}','0dfbe3801c9096b7f504382c4b8e216f6821ad1d208b7660aae8dae9482abc5a','7d289c2fb1f5315958bacf2845596a0e405704cdddaa699a14ed8c0ec8957e54');
INSERT INTO "journal" VALUES(8,8,'2026-12-21T07:09:49Z','draw','Drew 15 cards for round 2.','{"rounds": [[2, ["Levy", "Mayor"], {"Levy": 30, "Mayor": 40}]], "draws": [[26, 2, 665, 26], [27, 2, 403, 27], [28, 2, 369, 28], [29, 2, 109, 29], [30, 2, 445, 30], [31, 2, 509, 31], [32, 2, 729, 32], [33, 2, 577, 33], [34, 2, 21, 34], [35, 2, 391, 35], [36, 2, 622, 36], [37, 2, 624, 37], [38, 2, 407, 38], [39, 2, 428, 39], [40, 2, 281, 40]]}','7d289c2fb1f5315958bacf2845596a0e405704cdddaa699a14ed8c0ec8957e54','a3c1eb683604828909be16e50b9b8b3ef38d3bd6e1c9e33d245f32231e44adbe');
INSERT INTO "journal" VALUES(9,9,'2026-12-21T07:09:49Z','load readings','Recorded 26 readings of 15 cards.','{"files": ["filled.csv"], "entries": [[21, "Levy", [["Not on card"]], "", ""], [21, "Mayor", [["Bo"]], "", ""], [109, "Levy", [["Yes"]], "", ""], [109, "Mayor", [["Ana"]], "", ""], [281, "Levy", [["Not on card"]], "", ""], [281, "Mayor", [["Cy"]], "", ""], [369, "Levy", [["Not on card"]], "", ""], [369, "Mayor", [["Ana"]], "", ""], [391, "Levy", [["Yes"]], "", ""], [391, "Mayor", [], "", ""], [403, "Levy", [["No"]], "", ""], [403, "Mayor", [["Bo"]], "", ""], [407, "Levy", [["Not on card"]], "", ""], [407, "Mayor", [], "", ""], [428, "Levy", [["Not on card"]], "", ""], [428, "Mayor", [["Ana"]], "", ""], [445, "Levy", [["Yes"]], "", ""], [445, "Mayor", [["Ana"]], "", ""], [509, "Levy", [["Not on card"]], "", ""], [509, "Mayor", [["Ana"]], "", ""], [577, "Levy", [["No"]], "", ""], [577, "Mayor", [["Bo"]], "", ""], [622, "Mayor", [["Ana"]], "", ""], [624, "Mayor", [["Bo"]], "", ""], [665, "Mayor", [["Ana"]], "", ""], [729, "Mayor", [["Cy"]], "", ""]]}','a3c1eb683604828909be16e50b9b8b3ef38d3bd6e1c9e33d245f32231e44adbe','7d4a6bbbba577171b7d812bb5f81e53f3a120577c6f090d1d2cf826c49a8598f');
INSERT INTO "journal" VALUES(10,10,'2026-12-21T07:09:49Z','load readings','Recorded 1 reading of 1 card, with 1 correction.','{"files": ["filled.csv"], "entries": [[20, "Levy", [["Not found"]], "", "The wrong card was fetched"]]}','7d4a6bbbba577171b7d812bb5f81e53f3a120577c6f090d1d2cf826c49a8598f','91c767e78ff93531c706050f35119f97bf64f85c13c2ff7eb742e6d067e6ee2d');
CREATE TABLE rounds (
	id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	contests JSON NOT NULL, 
	sizes JSON NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "rounds" VALUES(1,1,'["Levy", "Mayor"]','{"Levy": 19, "Mayor": 25}');
INSERT INTO "rounds" VALUES(2,2,'["Levy", "Mayor"]','{"Levy": 30, "Mayor": 40}');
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
INSERT INTO "settings" VALUES(1,'Made up',0.05,'polling','rounds','consistent',0,'Made-up election');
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
