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
INSERT INTO "draws" VALUES(21,21,1,287,21);
INSERT INTO "draws" VALUES(22,22,1,278,22);
INSERT INTO "draws" VALUES(23,23,1,249,23);
INSERT INTO "draws" VALUES(24,24,1,21,24);
INSERT INTO "draws" VALUES(25,25,1,200,25);
INSERT INTO "draws" VALUES(26,26,1,300,26);
INSERT INTO "draws" VALUES(27,27,1,188,27);
INSERT INTO "draws" VALUES(28,28,1,144,28);
INSERT INTO "draws" VALUES(29,29,1,201,29);
INSERT INTO "draws" VALUES(30,30,1,250,30);
INSERT INTO "draws" VALUES(31,31,1,265,31);
INSERT INTO "draws" VALUES(32,32,1,196,32);
INSERT INTO "draws" VALUES(33,33,1,269,33);
INSERT INTO "draws" VALUES(34,34,1,211,34);
INSERT INTO "draws" VALUES(35,35,1,264,35);
INSERT INTO "draws" VALUES(36,36,1,128,36);
INSERT INTO "draws" VALUES(37,37,1,81,37);
INSERT INTO "draws" VALUES(38,38,1,84,38);
INSERT INTO "draws" VALUES(39,39,1,18,39);
INSERT INTO "draws" VALUES(40,40,1,80,40);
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
INSERT INTO "entries" VALUES(3,18,'Levy','[["No"]]','','');
INSERT INTO "entries" VALUES(4,18,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(5,21,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(6,21,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(7,29,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(8,29,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(9,61,'Levy','[["No"]]','','');
INSERT INTO "entries" VALUES(10,61,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(11,62,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(12,62,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(13,63,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(14,63,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(15,80,'Levy','[["No"]]','','');
INSERT INTO "entries" VALUES(16,80,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(17,81,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(18,81,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(19,84,'Levy','[["No"]]','','');
INSERT INTO "entries" VALUES(20,84,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(21,104,'Levy','[["No"]]','','');
INSERT INTO "entries" VALUES(22,104,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(23,105,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(24,105,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(25,113,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(26,113,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(27,115,'Levy','[["No"]]','','');
INSERT INTO "entries" VALUES(28,115,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(29,121,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(30,121,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(31,128,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(32,128,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(33,136,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(34,136,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(35,144,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(36,144,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(37,159,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(38,159,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(39,177,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(40,177,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(41,179,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(42,179,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(43,188,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(44,188,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(45,195,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(46,195,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(47,196,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(48,196,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(49,200,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(50,200,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(51,201,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(52,201,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(53,211,'Levy','[["No"]]','','');
INSERT INTO "entries" VALUES(54,211,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(55,224,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(56,224,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(57,248,'Levy','[["No"]]','','');
INSERT INTO "entries" VALUES(58,248,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(59,249,'Levy','[["No"]]','','');
INSERT INTO "entries" VALUES(60,249,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(61,250,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(62,250,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(63,252,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(64,252,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(65,256,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(66,256,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(67,259,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(68,259,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(69,264,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(70,264,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(71,265,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(72,265,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(73,269,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(74,269,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(75,278,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(76,278,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(77,287,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(78,287,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(79,300,'Levy','[["No"]]','','');
INSERT INTO "entries" VALUES(80,300,'Mayor','[["Bo"]]','','');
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
INSERT INTO "freezes" VALUES(1,'830d7d2dcc2aa7466beb4b0df468c0ff320b16cd6ff419b62f16445abc8e5ecf');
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
INSERT INTO "journal" VALUES(1,1,'2026-12-24T20:51:28Z','init','Started the polling audit "Made up", with a risk limit of 5% and the method rounds.','{}','0000000000000000000000000000000000000000000000000000000000000000','0a08a19525fe5362015a80ae47f6985fe7718c990e40ae6b7dd7fcb4aeabbc91');
INSERT INTO "journal" VALUES(2,2,'2026-12-24T20:51:30Z','load manifest','Loaded 300 cards in 30 batches for 2 jurisdictions.','{"files": ["manifest.csv"], "batches": 30, "cards": 300, "jurisdictions": ["Alder", "Birch"], "total_batches": 30, "total_cards": 300}','0a08a19525fe5362015a80ae47f6985fe7718c990e40ae6b7dd7fcb4aeabbc91','d65df8dcdd59c0b0f44942058690316b2639c916c138b1218f9b4ddd348e49c3');
INSERT INTO "journal" VALUES(3,3,'2026-12-24T20:51:31Z','load contests','Loaded 2 contests.','{"files": ["contests.csv"], "contests": [{"name": "Levy", "rule": "plurality", "targeted": true}, {"name": "Mayor", "rule": "plurality", "targeted": true}]}','d65df8dcdd59c0b0f44942058690316b2639c916c138b1218f9b4ddd348e49c3','4c3496e379b0429ac9fd9ce1461b50f767e6c47d77930f204258005bc78a95d6');
INSERT INTO "journal" VALUES(4,4,'2026-12-24T20:51:32Z','freeze','Froze the inputs and settings, with fingerprint 830d7d2dcc2aa7466beb4b0df468c0ff320b16cd6ff419b62f16445abc8e5ecf.','{"fingerprint": "830d7d2dcc2aa7466beb4b0df468c0ff320b16cd6ff419b62f16445abc8e5ecf", "parts": {"settings": "60282e275b9a3f26b00bc61eb0f48ab5fe427dc7b88d9a9c2f61b2b016bc4924", "contest/Levy": "7fb8c493958b7173868a77c18d63a6f2106970ec7bece5e83d6301dae6e98c6d", "contest/Mayor": "0b25aca39673817b3f18f6864653b0268176ebb6468d78e638daeea9f2f8c4b6", "manifest/Alder": "34fa522341b5079195fa036d97ca60e57d8edd72c1a2918c86fcedb47eec1be7", "manifest/Birch": "cec7e7a9f6eee37a22406ebbe9c25dfbdc5c09c405d5096ff0e42253db3ce545"}}','4c3496e379b0429ac9fd9ce1461b50f767e6c47d77930f204258005bc78a95d6','4d5231f621d05ca5531583eb70b6766fc47a7d5733309c7773a9ef9a73db3424');
INSERT INTO "journal" VALUES(5,5,'2026-12-24T20:51:33Z','seed','Set the seed to 58213904776120398465.','{"seed": "58213904776120398465"}','4d5231f621d05ca5531583eb70b6766fc47a7d5733309c7773a9ef9a73db3424','dcb1a1f985f4a860d6d3d60c05b4821e7bb27c703552b22971a18bd0f94601bd');
INSERT INTO "journal" VALUES(6,6,'2026-12-24T20:51:34Z','draw','Drew 40 cards for round 1.','{"rounds": [[1, ["Levy", "Mayor"], {"Levy": 40, "Mayor": 40}, {}]], "draws": [[1, 1, 121, 1], [2, 1, 159, 2], [3, 1, 61, 3], [4, 1, 113, 4], [5, 1, 115, 5], [6, 1, 259, 6], [7, 1, 248, 7], [8, 1, 62, 8], [9, 1, 29, 9], [10, 1, 136, 10], [11, 1, 179, 11], [12, 1, 105, 12], [13, 1, 2, 13], [14, 1, 224, 14], [15, 1, 252, 15], [16, 1, 104, 16], [17, 1, 63, 17], [18, 1, 256, 18], [19, 1, 177, 19], [20, 1, 195, 20], [21, 1, 287, 21], [22, 1, 278, 22], [23, 1, 249, 23], [24, 1, 21, 24], [25, 1, 200, 25], [26, 1, 300, 26], [27, 1, 188, 27], [28, 1, 144, 28], [29, 1, 201, 29], [30, 1, 250, 30], [31, 1, 265, 31], [32, 1, 196, 32], [33, 1, 269, 33], [34, 1, 211, 34], [35, 1, 264, 35], [36, 1, 128, 36], [37, 1, 81, 37], [38, 1, 84, 38], [39, 1, 18, 39], [40, 1, 80, 40]]}','dcb1a1f985f4a860d6d3d60c05b4821e7bb27c703552b22971a18bd0f94601bd','2afb260353efdae96c815ebea7186cb06e6784cbfc16e4c21db76841bb79ed8e');
INSERT INTO "journal" VALUES(7,7,'2026-12-24T20:51:35Z','load readings','Recorded 80 readings of 40 cards. Kept 1 note.','{"entries":[[2,"Levy",[["Yes"]],"",""],[2,"Mayor",[["Bo"]],"",""],[18,"Levy",[["No"]],"",""],[18,"Mayor",[["Bo"]],"",""],[21,"Levy",[["Yes"]],"",""],[21,"Mayor",[["Ana"]],"",""],[29,"Levy",[["Yes"]],"",""],[29,"Mayor",[["Ana"]],"",""],[61,"Levy",[["No"]],"",""],[61,"Mayor",[["Ana"]],"",""],[62,"Levy",[["Yes"]],"",""],[62,"Mayor",[["Bo"]],"",""],[63,"Levy",[["Yes"]],"",""],[63,"Mayor",[["Bo"]],"",""],[80,"Levy",[["No"]],"",""],[80,"Mayor",[["Bo"]],"",""],[81,"Levy",[["Yes"]],"",""],[81,"Mayor",[["Ana"]],"",""],[84,"Levy",[["No"]],"",""],[84,"Mayor",[["Ana"]],"",""],[104,"Levy",[["No"]],"",""],[104,"Mayor",[["Bo"]],"",""],[105,"Levy",[["Yes"]],"",""],[105,"Mayor",[["Bo"]],"",""],[113,"Levy",[["Yes"]],"",""],[113,"Mayor",[["Ana"]],"",""],[115,"Levy",[["No"]],"",""],[115,"Mayor",[["Bo"]],"",""],[121,"Levy",[["Yes"]],"",""],[121,"Mayor",[["Bo"]],"",""],[128,"Levy",[["Yes"]],"",""],[128,"Mayor",[["Ana"]],"",""],[136,"Levy",[["Yes"]],"",""],[136,"Mayor",[["Ana"]],"",""],[144,"Levy",[["Yes"]],"",""],[144,"Mayor",[["Bo"]],"",""],[159,"Levy",[["Yes"]],"",""],[159,"Mayor",[["Bo"]],"",""],[177,"Levy",[["Yes"]],"",""],[177,"Mayor",[["Ana"]],"",""],[179,"Levy",[["Yes"]],"",""],[179,"Mayor",[["Bo"]],"",""],[188,"Levy",[["Yes"]],"",""],[188,"Mayor",[["Ana"]],"",""],[195,"Levy",[["Yes"]],"",""],[195,"Mayor",[["Ana"]],"",""],[196,"Levy",[["Yes"]],"",""],[196,"Mayor",[["Bo"]],"",""],[200,"Levy",[["Yes"]],"",""],[200,"Mayor",[["Ana"]],"",""],[201,"Levy",[["Yes"]],"",""],[201,"Mayor",[["Ana"]],"",""],[211,"Levy",[["No"]],"",""],[211,"Mayor",[["Bo"]],"",""],[224,"Levy",[["Yes"]],"",""],[224,"Mayor",[["Ana"]],"",""],[248,"Levy",[["No"]],"",""],[248,"Mayor",[["Bo"]],"",""],[249,"Levy",[["No"]],"",""],[249,"Mayor",[["Ana"]],"",""],[250,"Levy",[["Yes"]],"",""],[250,"Mayor",[["Bo"]],"",""],[252,"Levy",[["Yes"]],"",""],[252,"Mayor",[["Bo"]],"",""],[256,"Levy",[["Yes"]],"",""],[256,"Mayor",[["Ana"]],"",""],[259,"Levy",[["Yes"]],"",""],[259,"Mayor",[["Ana"]],"",""],[264,"Levy",[["Yes"]],"",""],[264,"Mayor",[["Ana"]],"",""],[265,"Levy",[["Yes"]],"",""],[265,"Mayor",[["Bo"]],"",""],[269,"Levy",[["Yes"]],"",""],[269,"Mayor",[["Bo"]],"",""],[278,"Levy",[["Yes"]],"",""],[278,"Mayor",[["Bo"]],"",""],[287,"Levy",[["Yes"]],"",""],[287,"Mayor",[["Ana"]],"",""],[300,"Levy",[["No"]],"",""],[300,"Mayor",[["Bo"]],"",""]],"files":["filled.csv"],"notes":[["comment","Alder","",2,"Torn corner"]]}','2afb260353efdae96c815ebea7186cb06e6784cbfc16e4c21db76841bb79ed8e','7d758ee9929b07bc77079cb8c2b57065fc6688300c75ef8884354c3ef60c4306');
INSERT INTO "journal" VALUES(8,8,'2026-12-24T20:51:36Z','late-cards','Counted 1 late card in Birch against the outcome: Found in a drop box','{"late_cards": [["Birch", 1, "Found in a drop box"]]}','7d758ee9929b07bc77079cb8c2b57065fc6688300c75ef8884354c3ef60c4306','c4f42c64dc9373ef6209ae5a621ae96bde97c845d6675d1989ae4abfb23d6638');
CREATE TABLE late_cards (
	id INTEGER NOT NULL, 
	jurisdiction TEXT NOT NULL, 
	cards INTEGER NOT NULL, 
	reason TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "late_cards" VALUES(1,'Birch',1,'Found in a drop box');
CREATE TABLE notes (
	id INTEGER NOT NULL, 
	kind TEXT NOT NULL, 
	jurisdiction TEXT NOT NULL, 
	board TEXT NOT NULL, 
	item INTEGER NOT NULL, 
	text TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "notes" VALUES(1,'comment','Alder','',2,'Torn corner');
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
INSERT INTO "rounds" VALUES(1,1,'["Levy", "Mayor"]','{"Levy": 40, "Mayor": 40}','{}');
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
INSERT INTO "settings" VALUES(1,'Made up',0.05,'polling','rounds','sha256',0,'Made-up election',2,'');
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
