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
INSERT INTO "arrays" VALUES(1,'Alder','163470f8eff95fe07b24ed36b17b4b28eeb55a0fc339ebdad26aa72ed77ef13d',1,X'78013DC15B02402000003011E9A1A2FBDFD5DFB68DC0CE41E4E422719329541A0F9DC1E4E563F103E6F9076D');
INSERT INTO "arrays" VALUES(2,'Alder','9dbab6cd1979b4c5a96aacc8c932d948f8f3952ba233cd3f6896e5f77edcf6ae',1,X'780105C1011200000402B0A324FDFFC1B66A70B4BE5483A3F5A51A1CAD2FD5E0687DA90647EB4B35385A5FAAC1D1FA520D8ED6976A70B4BE5483A3F5A51A1CAD2FD5E0687DA90647EB4B35385A5FAAC1D1FA520D8ED6976A70B4BE5483A3F5A51A1CAD2FD5E0687D79AA3B044D');
INSERT INTO "arrays" VALUES(3,'Alder','66e4b3e1abbb70ccac4fbd628d5074f67a37d066e1d13ad69c90be35a5c5b03f',1,X'780165C1B111C0401003A159FA2FDAFAE0224392274FC9448824A724999008215126A72453266422242789FC64CA44C8493E875D015D');
INSERT INTO "arrays" VALUES(4,'Alder','9145d04e1c564a6354992ad5b44d16625d0eca2c320ad78fd905f0847baf1eb7',1,X'78013DC1810D00200CC0A0D0FF8F7699469052560945252342CB178AF21479528892862BA228425291948C4A51C955141212891C6D750117');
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
INSERT INTO "draws" VALUES(1,1,1,120,1);
INSERT INTO "draws" VALUES(2,2,1,102,2);
INSERT INTO "draws" VALUES(3,3,1,45,3);
INSERT INTO "draws" VALUES(4,4,1,270,4);
INSERT INTO "draws" VALUES(5,5,1,63,5);
INSERT INTO "draws" VALUES(6,6,1,41,6);
INSERT INTO "draws" VALUES(7,7,1,34,7);
INSERT INTO "draws" VALUES(8,8,1,190,8);
INSERT INTO "draws" VALUES(9,9,1,292,9);
INSERT INTO "draws" VALUES(10,10,1,16,10);
INSERT INTO "draws" VALUES(11,11,1,181,11);
INSERT INTO "draws" VALUES(12,12,1,230,12);
INSERT INTO "draws" VALUES(13,13,1,259,13);
INSERT INTO "draws" VALUES(14,14,1,91,14);
CREATE TABLE entries (
	id INTEGER NOT NULL, 
	item INTEGER NOT NULL, 
	contest TEXT NOT NULL, 
	seen JSON NOT NULL, 
	board TEXT NOT NULL, 
	reason TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "entries" VALUES(1,16,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(2,16,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(3,34,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(4,34,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(5,41,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(6,41,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(7,45,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(8,45,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(9,63,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(10,63,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(11,91,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(12,91,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(13,102,'Levy','[["No"]]','','');
INSERT INTO "entries" VALUES(14,102,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(15,120,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(16,120,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(17,181,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(18,181,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(19,190,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(20,190,'Mayor','[["Ana"]]','','');
CREATE TABLE exports (
	id INTEGER NOT NULL, 
	jurisdiction TEXT NOT NULL, 
	description JSON NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "exports" VALUES(1,'Alder','{"cards": 200, "batches": [["1", "1"], ["1", "2"], ["1", "3"], ["1", "4"], ["1", "5"], ["1", "6"], ["1", "7"], ["1", "8"], ["1", "9"], ["1", "10"], ["1", "11"], ["1", "12"], ["1", "13"], ["1", "14"], ["1", "15"], ["1", "16"], ["1", "17"], ["1", "18"], ["1", "19"], ["1", "20"]], "batch": "163470f8eff95fe07b24ed36b17b4b28eeb55a0fc339ebdad26aa72ed77ef13d", "number": "9dbab6cd1979b4c5a96aacc8c932d948f8f3952ba233cd3f6896e5f77edcf6ae", "contests": [{"name": "Levy", "candidates": ["No", "Yes"], "votes_allowed": 1, "ranked": false, "patterns": [[["No"]], [["Yes"]]], "counts": [52, 148], "codes": "66e4b3e1abbb70ccac4fbd628d5074f67a37d066e1d13ad69c90be35a5c5b03f"}, {"name": "Mayor", "candidates": ["Ana", "Bo"], "votes_allowed": 1, "ranked": false, "patterns": [[["Ana"]], [["Bo"]]], "counts": [122, 78], "codes": "9145d04e1c564a6354992ad5b44d16625d0eca2c320ad78fd905f0847baf1eb7"}], "summed": []}');
CREATE TABLE freezes (
	id INTEGER NOT NULL, 
	fingerprint TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "freezes" VALUES(1,'9750df4a8d28e9c467b0202197140a781db7a4909a3119443b1cb0e99b66c191');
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
INSERT INTO "journal" VALUES(1,1,'2026-12-24T19:32:31Z','init','Started the comparison audit "Made up", with a risk limit of 5% and the method kelly.','{}','0000000000000000000000000000000000000000000000000000000000000000','5a34d18dde0cdc6b50c55bca8e7a4fbbb3b59355d95cd0b750bdbe457ebdc8e5');
INSERT INTO "journal" VALUES(2,2,'2026-12-24T19:32:33Z','load manifest','Loaded 300 cards in 30 batches for 2 jurisdictions.','{"files": ["manifest.csv"], "batches": 30, "cards": 300, "jurisdictions": ["Alder", "Birch"], "total_batches": 30, "total_cards": 300}','5a34d18dde0cdc6b50c55bca8e7a4fbbb3b59355d95cd0b750bdbe457ebdc8e5','1e13c2a8dc0ac7d155062357e5688d1c0aeb91a2b21490dcfb6121fdbafbb538');
INSERT INTO "journal" VALUES(3,3,'2026-12-24T19:32:35Z','load contests','Loaded 2 contests.','{"files": ["contests.csv"], "contests": [{"name": "Levy", "rule": "plurality", "targeted": true}, {"name": "Mayor", "rule": "plurality", "targeted": true}]}','1e13c2a8dc0ac7d155062357e5688d1c0aeb91a2b21490dcfb6121fdbafbb538','325c1c8aed36dd4ff2890cdecbd18ce50eecdb3757038e31310d714bca8bc0c8');
INSERT INTO "journal" VALUES(4,4,'2026-12-24T19:32:37Z','load cvrs','Loaded 200 cast vote records with 2 contests for Alder.','{"files": ["cvrs"], "cards": 200, "jurisdictions": ["Alder"], "contests": ["Levy", "Mayor"]}','325c1c8aed36dd4ff2890cdecbd18ce50eecdb3757038e31310d714bca8bc0c8','5d768a8ac1b3ec093e1fd5e77c43d96823ed47ff2013bad47a22eefab34d3b10');
INSERT INTO "journal" VALUES(5,5,'2026-12-24T19:32:39Z','load batch-totals','Loaded the totals of 30 batches for 2 jurisdictions.','{"files": ["totals.csv"], "batches": 30, "jurisdictions": ["Alder", "Birch"]}','5d768a8ac1b3ec093e1fd5e77c43d96823ed47ff2013bad47a22eefab34d3b10','9a73e97315a94333cbc937e662cf500d7fb01cc1c0f542bdf588930563268654');
INSERT INTO "journal" VALUES(6,6,'2026-12-24T19:32:40Z','freeze','Froze the inputs and settings, with fingerprint 9750df4a8d28e9c467b0202197140a781db7a4909a3119443b1cb0e99b66c191.','{"fingerprint": "9750df4a8d28e9c467b0202197140a781db7a4909a3119443b1cb0e99b66c191", "parts": {"settings": "c84b91136c6136f64f060f0db34faedb31f813d62945f238ad076703a6fd5111", "contest/Levy": "9af360fe42f818079446b013430aa7cbe8c16ec041c2fdbf1dfe51ddbd297f4e", "contest/Mayor": "d0a9657b99b48ee681fa82a1561e995393c274e550ee842bc63654a3f000d0e0", "manifest/Alder": "34fa522341b5079195fa036d97ca60e57d8edd72c1a2918c86fcedb47eec1be7", "manifest/Birch": "cec7e7a9f6eee37a22406ebbe9c25dfbdc5c09c405d5096ff0e42253db3ce545", "batch-totals/Alder": "7e15a623d638b8011708dd19f2a0f1320b4462356a1b86af33006bc3c4d46842", "batch-totals/Birch": "0a64f221ebb13a21515877de05efbc48ebabfb05922606271c28369c7dc96792", "cvrs/Alder": "41767c3ede4248612fe2251a8f121ee0d8d8dc60a9c9f9b0e5da03608a11540d"}}','9a73e97315a94333cbc937e662cf500d7fb01cc1c0f542bdf588930563268654','630bd1981f97bfb0208ea115879a5fb67fb1ba084644523d9b1ed18c91076e26');
INSERT INTO "journal" VALUES(7,7,'2026-12-24T19:32:41Z','seed','Set the seed to 58213904776120398465.','{"seed": "58213904776120398465"}','630bd1981f97bfb0208ea115879a5fb67fb1ba084644523d9b1ed18c91076e26','f611bb1b23e633f10b8976594bf4fb301899ed02a1dc9d5deb5de904b63cc838');
INSERT INTO "journal" VALUES(8,8,'2026-12-24T19:32:42Z','draw','Drew 14 cards for round 1.','{"rounds": [[1, ["Levy", "Mayor"], {"Levy": 14, "Mayor": 14}]], "draws": [[1, 1, 120, 1], [2, 1, 102, 2], [3, 1, 45, 3], [4, 1, 270, 4], [5, 1, 63, 5], [6, 1, 41, 6], [7, 1, 34, 7], [8, 1, 190, 8], [9, 1, 292, 9], [10, 1, 16, 10], [11, 1, 181, 11], [12, 1, 230, 12], [13, 1, 259, 13], [14, 1, 91, 14]]}','f611bb1b23e633f10b8976594bf4fb301899ed02a1dc9d5deb5de904b63cc838','df54a55533de79a2b556dc78089e3c288d09682660cd63faa7f423fe010c84da');
INSERT INTO "journal" VALUES(9,9,'2026-12-24T19:32:43Z','load readings','Recorded 20 readings of 10 cards.','{"files": ["filled.csv"], "entries": [[16, "Levy", [["Yes"]], "", ""], [16, "Mayor", [["Bo"]], "", ""], [34, "Levy", [["Yes"]], "", ""], [34, "Mayor", [["Ana"]], "", ""], [41, "Levy", [["Yes"]], "", ""], [41, "Mayor", [["Ana"]], "", ""], [45, "Levy", [["Yes"]], "", ""], [45, "Mayor", [["Bo"]], "", ""], [63, "Levy", [["Yes"]], "", ""], [63, "Mayor", [["Bo"]], "", ""], [91, "Levy", [["Yes"]], "", ""], [91, "Mayor", [["Bo"]], "", ""], [102, "Levy", [["No"]], "", ""], [102, "Mayor", [["Bo"]], "", ""], [120, "Levy", [["Yes"]], "", ""], [120, "Mayor", [["Ana"]], "", ""], [181, "Levy", [["Yes"]], "", ""], [181, "Mayor", [["Ana"]], "", ""], [190, "Levy", [["Yes"]], "", ""], [190, "Mayor", [["Ana"]], "", ""]]}','df54a55533de79a2b556dc78089e3c288d09682660cd63faa7f423fe010c84da','2addf10b310ab35acb57172b423bd939e655752a03eafd0c9cc6af787ff37c6e');
CREATE TABLE rounds (
	id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	contests JSON NOT NULL, 
	sizes JSON NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "rounds" VALUES(1,1,'["Levy", "Mayor"]','{"Levy": 14, "Mayor": 14}');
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
INSERT INTO "settings" VALUES(1,'Made up',0.05,'comparison','kelly','consistent',0,'Made-up election');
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
