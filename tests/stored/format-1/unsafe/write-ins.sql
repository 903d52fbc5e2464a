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
INSERT INTO "arrays" VALUES(1,'Alder','809ddeca83da3de08b8278180604294653a8cc1998ee87d12a2e0e039e1390e1',1,X'78016DC1B70100200C00207B6CFFDFEBEA0024C850A042830E0302262CD870E07E1ED07705B9');
INSERT INTO "arrays" VALUES(2,'Alder','afca2b236cc885d8e733bc0f3b1dab81b49b4de9ebb4b5f6fd8279e5404d73e3',1,X'780105C1850D00200C00B04C98E3FC7F2B2D207113358FAC3EE6DAE73E40E2266A1E597DCCB5CF7D80C44DD43CB2FA986B9FFB00899BA87964F531D73EF701123751F3C8EA63AE7DEE03246EA2E691D5C75CFBDC0748DC44CD23AB8FB9F6B90F90B8899A47561F73ED731F207113358FAC3EE6DAE73E40E2266A1E597DCCB5CF7D80C44DD43CB2FA986B9FFB00899BA87964F531D73EF701123751F3C8FAFBC40A27');
INSERT INTO "arrays" VALUES(3,'Alder','0584eb0c3bf246f78fb4d4acf64dd73e21b28a1c986c5450571a0d3d685a08a2',1,X'780115C1810D00300CC32039FCFFF356C857CD26B568C822A52C8A6514962869A63269A594D5344A284C74A625515891E48B8E569294163A28A2A44D6D11222529A93586C403FB7001FB');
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
INSERT INTO "batches" VALUES(13,'Alder','1','13',12,'');
CREATE TABLE contests (
	id INTEGER NOT NULL, 
	definition JSON NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "contests" VALUES(1,'{"name": "Mayor", "votes": [["Ana", 110], ["Bo", 30]], "seats": 1, "rule": "plurality", "threshold": null, "votes_allowed": null, "jurisdictions": [], "card_bound": null, "late_cards": 0, "targeted": true, "elected": [], "rankings": [], "ranking_rules": {"skipped": "ignore", "repeated": "ignore", "overvoted": "exhaust"}, "ranked_claims": []}');
CREATE TABLE draws (
	id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	round INTEGER NOT NULL, 
	item INTEGER NOT NULL, 
	rank INTEGER NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "draws" VALUES(1,1,1,109,1);
INSERT INTO "draws" VALUES(2,2,1,147,2);
INSERT INTO "draws" VALUES(3,3,1,157,3);
INSERT INTO "draws" VALUES(4,4,1,101,4);
INSERT INTO "draws" VALUES(5,5,1,223,5);
INSERT INTO "draws" VALUES(6,6,1,31,6);
INSERT INTO "draws" VALUES(7,7,1,140,7);
INSERT INTO "draws" VALUES(8,8,1,74,8);
INSERT INTO "draws" VALUES(9,9,1,197,9);
INSERT INTO "draws" VALUES(10,10,1,52,10);
INSERT INTO "draws" VALUES(11,11,1,35,11);
INSERT INTO "draws" VALUES(12,12,1,213,12);
INSERT INTO "draws" VALUES(13,13,1,194,13);
INSERT INTO "draws" VALUES(14,14,1,104,14);
INSERT INTO "draws" VALUES(15,15,1,252,15);
INSERT INTO "draws" VALUES(16,16,1,176,16);
INSERT INTO "draws" VALUES(17,17,1,100,17);
INSERT INTO "draws" VALUES(18,18,1,21,18);
INSERT INTO "draws" VALUES(19,19,1,63,19);
INSERT INTO "draws" VALUES(20,20,1,107,20);
INSERT INTO "draws" VALUES(21,21,1,14,21);
INSERT INTO "draws" VALUES(22,22,1,201,22);
INSERT INTO "draws" VALUES(23,23,1,117,23);
INSERT INTO "draws" VALUES(24,24,1,48,24);
INSERT INTO "draws" VALUES(25,25,1,92,25);
INSERT INTO "draws" VALUES(26,26,1,84,26);
CREATE TABLE entries (
	id INTEGER NOT NULL, 
	item INTEGER NOT NULL, 
	contest TEXT NOT NULL, 
	seen JSON NOT NULL, 
	board TEXT NOT NULL, 
	reason TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "entries" VALUES(1,14,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(2,21,'Mayor','[["Write-in"]]','','');
INSERT INTO "entries" VALUES(3,31,'Mayor','[["Write-in"]]','','');
INSERT INTO "entries" VALUES(4,35,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(5,48,'Mayor','[["Write-in"]]','','');
INSERT INTO "entries" VALUES(6,52,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(7,63,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(8,74,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(9,84,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(10,92,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(11,100,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(12,101,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(13,104,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(14,107,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(15,109,'Mayor','[["Write-in"]]','','');
INSERT INTO "entries" VALUES(16,117,'Mayor','[["Write-in"]]','','');
INSERT INTO "entries" VALUES(17,140,'Mayor','[["Write-in"]]','','');
INSERT INTO "entries" VALUES(18,147,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(19,157,'Mayor','[["Write-in"]]','','');
INSERT INTO "entries" VALUES(20,176,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(21,194,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(22,197,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(23,201,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(24,213,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(25,223,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(26,252,'Mayor','[["Write-in"]]','','');
CREATE TABLE exports (
	id INTEGER NOT NULL, 
	jurisdiction TEXT NOT NULL, 
	description JSON NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "exports" VALUES(1,'Alder','{"cards": 252, "batches": [["1", "1"], ["1", "2"], ["1", "3"], ["1", "4"], ["1", "5"], ["1", "6"], ["1", "7"], ["1", "8"], ["1", "9"], ["1", "10"], ["1", "11"], ["1", "12"], ["1", "13"]], "batch": "809ddeca83da3de08b8278180604294653a8cc1998ee87d12a2e0e039e1390e1", "number": "afca2b236cc885d8e733bc0f3b1dab81b49b4de9ebb4b5f6fd8279e5404d73e3", "contests": [{"name": "Mayor", "candidates": ["Ana", "Bo", "Write-in"], "votes_allowed": 1, "ranked": false, "patterns": [[["Ana"]], [["Bo"]], [["Write-in"]]], "counts": [110, 30, 112], "codes": "0584eb0c3bf246f78fb4d4acf64dd73e21b28a1c986c5450571a0d3d685a08a2"}], "summed": []}');
CREATE TABLE freezes (
	id INTEGER NOT NULL, 
	fingerprint TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "freezes" VALUES(1,'e0fa86df4ce2c7372b30e495b946aa7947d9e803aa3a69f8604938883c2441b2');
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
INSERT INTO "journal" VALUES(1,1,'2026-12-24T19:36:19Z','init','Started the comparison audit "Made up", with a risk limit of 5% and the method kelly.','{}','0000000000000000000000000000000000000000000000000000000000000000','02dba2a1ed6443a8b0de4825651242b40676d1fe628308c32e2fbbfddf998d49');
INSERT INTO "journal" VALUES(2,2,'2026-12-24T19:36:21Z','load manifest','Loaded 252 cards in 13 batches for Alder.','{"files": ["manifest.csv"], "batches": 13, "cards": 252, "jurisdictions": ["Alder"], "total_batches": 13, "total_cards": 252}','02dba2a1ed6443a8b0de4825651242b40676d1fe628308c32e2fbbfddf998d49','5eb8456e5996e0542cde4af706ec98f74dd01677178ca9b3956cb955fa13706a');
INSERT INTO "journal" VALUES(3,3,'2026-12-24T19:36:23Z','load contests','Loaded 1 contest.','{"files": ["contests.csv"], "contests": [{"name": "Mayor", "rule": "plurality", "targeted": true}]}','5eb8456e5996e0542cde4af706ec98f74dd01677178ca9b3956cb955fa13706a','0df1ddd173127cc41a9c189afbcc217b8a3459868a7e4a7e97a8698d9b009aa4');
INSERT INTO "journal" VALUES(4,4,'2026-12-24T19:36:24Z','load cvrs','Loaded 252 cast vote records with 1 contest for Alder.','{"files": ["cvrs"], "cards": 252, "jurisdictions": ["Alder"], "contests": ["Mayor"]}','0df1ddd173127cc41a9c189afbcc217b8a3459868a7e4a7e97a8698d9b009aa4','899faf2176577fa260da72462aed889e332fb85fa0fe23e81ab5c0eceba8294b');
INSERT INTO "journal" VALUES(5,5,'2026-12-24T19:36:27Z','freeze','Froze the inputs and settings, with fingerprint e0fa86df4ce2c7372b30e495b946aa7947d9e803aa3a69f8604938883c2441b2.','{"fingerprint": "e0fa86df4ce2c7372b30e495b946aa7947d9e803aa3a69f8604938883c2441b2", "parts": {"settings": "07cd3e49d9891870bd2de5b588d19ca75a980d8cf33c94f168b0916f0d8751bb", "contest/Mayor": "196305616bf96720f1c9c1fef1a150befcb261fdadc870b3de2d546ef3f5b284", "manifest/Alder": "16a84fbc61056f748541bd9a4f96b74e17bc107c4978abce03eec05ae71c907b", "cvrs/Alder": "096816677dad753817e00c35ec9f3f6486a505abce9c9cec5f34fd3268444352"}}','899faf2176577fa260da72462aed889e332fb85fa0fe23e81ab5c0eceba8294b','9957a06f935be40687972e1ae9dba083f966456c442cc58f12fa7f194a7fddf9');
INSERT INTO "journal" VALUES(6,6,'2026-12-24T19:36:28Z','seed','Set the seed to 58213904776120398465.','{"seed": "58213904776120398465"}','9957a06f935be40687972e1ae9dba083f966456c442cc58f12fa7f194a7fddf9','fa0dddc186005f2ede706885ba5a76b05524fe7c9336a89f034f50d079a06371');
INSERT INTO "journal" VALUES(7,7,'2026-12-24T19:36:31Z','draw','Drew 26 cards for round 1.','{"rounds": [[1, ["Mayor"], {"Mayor": 26}]], "draws": [[1, 1, 109, 1], [2, 1, 147, 2], [3, 1, 157, 3], [4, 1, 101, 4], [5, 1, 223, 5], [6, 1, 31, 6], [7, 1, 140, 7], [8, 1, 74, 8], [9, 1, 197, 9], [10, 1, 52, 10], [11, 1, 35, 11], [12, 1, 213, 12], [13, 1, 194, 13], [14, 1, 104, 14], [15, 1, 252, 15], [16, 1, 176, 16], [17, 1, 100, 17], [18, 1, 21, 18], [19, 1, 63, 19], [20, 1, 107, 20], [21, 1, 14, 21], [22, 1, 201, 22], [23, 1, 117, 23], [24, 1, 48, 24], [25, 1, 92, 25], [26, 1, 84, 26]]}','fa0dddc186005f2ede706885ba5a76b05524fe7c9336a89f034f50d079a06371','a1c241734f3dff20031cf1c6a223a5585bfd667d882b6206a69fa7294957b46e');
INSERT INTO "journal" VALUES(8,8,'2026-12-24T19:36:32Z','load readings','Recorded 26 readings of 26 cards.','{"files": ["filled.csv"], "entries": [[14, "Mayor", [["Ana"]], "", ""], [21, "Mayor", [["Write-in"]], "", ""], [31, "Mayor", [["Write-in"]], "", ""], [35, "Mayor", [["Ana"]], "", ""], [48, "Mayor", [["Write-in"]], "", ""], [52, "Mayor", [["Bo"]], "", ""], [63, "Mayor", [["Ana"]], "", ""], [74, "Mayor", [["Bo"]], "", ""], [84, "Mayor", [["Ana"]], "", ""], [92, "Mayor", [["Ana"]], "", ""], [100, "Mayor", [["Ana"]], "", ""], [101, "Mayor", [["Bo"]], "", ""], [104, "Mayor", [["Ana"]], "", ""], [107, "Mayor", [["Ana"]], "", ""], [109, "Mayor", [["Write-in"]], "", ""], [117, "Mayor", [["Write-in"]], "", ""], [140, "Mayor", [["Write-in"]], "", ""], [147, "Mayor", [["Ana"]], "", ""], [157, "Mayor", [["Write-in"]], "", ""], [176, "Mayor", [["Ana"]], "", ""], [194, "Mayor", [["Ana"]], "", ""], [197, "Mayor", [["Ana"]], "", ""], [201, "Mayor", [["Ana"]], "", ""], [213, "Mayor", [["Ana"]], "", ""], [223, "Mayor", [["Ana"]], "", ""], [252, "Mayor", [["Write-in"]], "", ""]]}','a1c241734f3dff20031cf1c6a223a5585bfd667d882b6206a69fa7294957b46e','ae0a2da92011b2d9906ee8bdc988e9667b0e6afe83b7b0c05894da6a9f4cd214');
CREATE TABLE rounds (
	id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	contests JSON NOT NULL, 
	sizes JSON NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "rounds" VALUES(1,1,'["Mayor"]','{"Mayor": 26}');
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
INSERT INTO "settings" VALUES(1,'Made up',0.05,'comparison','kelly','sha256',0,'Made-up election');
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
