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
INSERT INTO "arrays" VALUES(1,'Alder','163470f8eff95fe07b24ed36b17b4b28eeb55a0fc339ebdad26aa72ed77ef13d',1,X'78013DC15B02402000003011E9A1A2FBDFD5DFB68DC0CE41E4E422719329541A0F9DC1E4E563F103E6F9076D');
INSERT INTO "arrays" VALUES(2,'Alder','9dbab6cd1979b4c5a96aacc8c932d948f8f3952ba233cd3f6896e5f77edcf6ae',1,X'780105C1011200000402B0A324FDFFC1B66A70B4BE5483A3F5A51A1CAD2FD5E0687DA90647EB4B35385A5FAAC1D1FA520D8ED6976A70B4BE5483A3F5A51A1CAD2FD5E0687DA90647EB4B35385A5FAAC1D1FA520D8ED6976A70B4BE5483A3F5A51A1CAD2FD5E0687D79AA3B044D');
INSERT INTO "arrays" VALUES(3,'Alder','66e4b3e1abbb70ccac4fbd628d5074f67a37d066e1d13ad69c90be35a5c5b03f',1,X'780165C1B111C0401003A159FA2FDAFAE0224392274FC9448824A724999008215126A72453266422242789FC64CA44C8493E875D015D');
INSERT INTO "arrays" VALUES(4,'Alder','9145d04e1c564a6354992ad5b44d16625d0eca2c320ad78fd905f0847baf1eb7',1,X'78013DC1810D00200CC0A0D0FF8F7699469052560945252342CB178AF21479528892862BA228425291948C4A51C955141212891C6D750117');
INSERT INTO "arrays" VALUES(5,'Alder','bab05991ffccc79390ae66d87350335814b1ada4ccc07a140ee23b61e5e8787d',1,X'78012D92498EC43010C3EEF31703F192D8FEFFC78645F5A12DE8C08290666FBDF53F7E6DF84EDFE5FBFA7EBEDBF7F85EDFFE104378088F56F068058F56F068058F56F068058F563054C153780A4FE1293C85A7F0149EC25318AAE025BC8497F0125EC24B78092FE1250C55F02BFC0ABFC2AFF02BFC0ABFC2AFF02B0C55F027FC097FC29FF027FC097FC29FF0270C55F016DEC25B780B6FE12DBC85B7F016862AF8081FE1237C848FF0113EC247F80843157C85AFF015BEC257F80A5FE12B7C85A10AEE8F34A1268F3C4D511E2FD054E5F1064D591EAFD072E6271B0AD45114487886BF25CD337CAA34CF303F2D67A25D8F778467621ECD33718FE699D847F3CCCFBF1E0109D744419A6B2221CD35D190E69A8848CB9AA8D8E322E19AD848734D7CA4B92646D25CF373B2474AC235D192E69A8849734DD4A4B92672D2B2267AF6F849B82686D25C134769AE89A534D7FC3CED1195704D54A5B926B2D25C135D69AE89B0B4AC89B23DCE12AE89B534D7C45B9A6B622ECD353F777BE4255C137D69AE89C034D744619A6B2231CD352316137586A835449D216A0D5167885A43D419A2D6109CF9071BCEDF5D');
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
INSERT INTO "draws" VALUES(1,1,1,47,1);
INSERT INTO "draws" VALUES(2,2,1,151,2);
INSERT INTO "draws" VALUES(3,3,1,45,3);
INSERT INTO "draws" VALUES(4,4,1,272,4);
INSERT INTO "draws" VALUES(5,5,1,262,5);
INSERT INTO "draws" VALUES(6,6,1,123,6);
INSERT INTO "draws" VALUES(7,7,1,214,7);
INSERT INTO "draws" VALUES(8,8,1,187,8);
INSERT INTO "draws" VALUES(9,9,1,237,9);
INSERT INTO "draws" VALUES(10,10,1,76,10);
INSERT INTO "draws" VALUES(11,11,1,138,11);
INSERT INTO "draws" VALUES(12,12,1,112,12);
INSERT INTO "draws" VALUES(13,13,1,220,13);
INSERT INTO "draws" VALUES(14,14,1,184,14);
INSERT INTO "draws" VALUES(15,15,1,278,15);
INSERT INTO "draws" VALUES(16,16,1,203,16);
INSERT INTO "draws" VALUES(17,17,1,41,17);
INSERT INTO "draws" VALUES(18,18,1,207,18);
INSERT INTO "draws" VALUES(19,19,1,51,19);
INSERT INTO "draws" VALUES(20,20,1,248,20);
INSERT INTO "draws" VALUES(21,21,1,56,21);
INSERT INTO "draws" VALUES(22,22,1,9,22);
INSERT INTO "draws" VALUES(23,23,1,295,23);
INSERT INTO "draws" VALUES(24,24,1,136,24);
INSERT INTO "draws" VALUES(25,25,1,298,25);
INSERT INTO "draws" VALUES(26,26,1,271,26);
INSERT INTO "draws" VALUES(27,27,1,222,27);
INSERT INTO "draws" VALUES(28,28,1,263,28);
INSERT INTO "draws" VALUES(29,29,1,230,29);
INSERT INTO "draws" VALUES(30,30,1,219,30);
CREATE TABLE entries (
	id INTEGER NOT NULL, 
	item INTEGER NOT NULL, 
	contest TEXT NOT NULL, 
	seen JSON NOT NULL, 
	board TEXT NOT NULL, 
	reason TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "entries" VALUES(1,9,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(2,9,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(3,41,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(4,41,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(5,45,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(6,45,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(7,47,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(8,47,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(9,51,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(10,51,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(11,56,'Levy','[["No"]]','','');
INSERT INTO "entries" VALUES(12,56,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(13,76,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(14,76,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(15,112,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(16,112,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(17,123,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(18,123,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(19,136,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(20,136,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(21,138,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(22,138,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(23,151,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(24,151,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(25,184,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(26,184,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(27,187,'Levy','[["No"]]','','');
INSERT INTO "entries" VALUES(28,187,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(29,203,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(30,203,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(31,207,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(32,207,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(33,214,'Levy','[["No"]]','','');
INSERT INTO "entries" VALUES(34,214,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(35,220,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(36,220,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(37,222,'Levy','[["No"]]','','');
INSERT INTO "entries" VALUES(38,222,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(39,237,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(40,237,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(41,248,'Levy','[["No"]]','','');
INSERT INTO "entries" VALUES(42,248,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(43,262,'Levy','[["No"]]','','');
INSERT INTO "entries" VALUES(44,262,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(45,271,'Levy','[["No"]]','','');
INSERT INTO "entries" VALUES(46,271,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(47,272,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(48,272,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(49,278,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(50,278,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(51,295,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(52,295,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(53,298,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(54,298,'Mayor','[["Bo"]]','','');
CREATE TABLE exports (
	id INTEGER NOT NULL, 
	jurisdiction TEXT NOT NULL, 
	description JSON NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "exports" VALUES(1,'Alder','{"cards": 200, "batches": [["1", "1"], ["1", "2"], ["1", "3"], ["1", "4"], ["1", "5"], ["1", "6"], ["1", "7"], ["1", "8"], ["1", "9"], ["1", "10"], ["1", "11"], ["1", "12"], ["1", "13"], ["1", "14"], ["1", "15"], ["1", "16"], ["1", "17"], ["1", "18"], ["1", "19"], ["1", "20"]], "batch": "163470f8eff95fe07b24ed36b17b4b28eeb55a0fc339ebdad26aa72ed77ef13d", "number": "9dbab6cd1979b4c5a96aacc8c932d948f8f3952ba233cd3f6896e5f77edcf6ae", "contests": [{"name": "Levy", "candidates": ["No", "Yes"], "votes_allowed": 1, "ranked": false, "patterns": [[["No"]], [["Yes"]]], "counts": [52, 148], "codes": "66e4b3e1abbb70ccac4fbd628d5074f67a37d066e1d13ad69c90be35a5c5b03f"}, {"name": "Mayor", "candidates": ["Ana", "Bo"], "votes_allowed": 1, "ranked": false, "patterns": [[["Ana"]], [["Bo"]]], "counts": [122, 78], "codes": "9145d04e1c564a6354992ad5b44d16625d0eca2c320ad78fd905f0847baf1eb7"}], "summed": [], "imprints": "bab05991ffccc79390ae66d87350335814b1ada4ccc07a140ee23b61e5e8787d"}');
CREATE TABLE freezes (
	id INTEGER NOT NULL, 
	fingerprint TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "freezes" VALUES(1,'e73eead2d83fb549450862b757f382bd148b2c1a8d72675accd0161675b5306e');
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
INSERT INTO "journal" VALUES(1,1,'2026-12-24T20:51:41Z','init','Started the comparison audit "Made up", with a risk limit of 5% and the method rounds.','{}','0000000000000000000000000000000000000000000000000000000000000000','2f87cad6b14a9879a97baeb206ba996a2559787c6c7f49072caed20fb7cdb6b3');
INSERT INTO "journal" VALUES(2,2,'2026-12-24T20:51:42Z','load manifest','Loaded 300 cards in 30 batches for 2 jurisdictions.','{"files": ["manifest.csv"], "batches": 30, "cards": 300, "jurisdictions": ["Alder", "Birch"], "total_batches": 30, "total_cards": 300}','2f87cad6b14a9879a97baeb206ba996a2559787c6c7f49072caed20fb7cdb6b3','ec4fba14c069ac36771c0658bc16e79d405fe396162b314750213a4e75e74e2f');
INSERT INTO "journal" VALUES(3,3,'2026-12-24T20:51:43Z','load contests','Loaded 2 contests.','{"files": ["contests.csv"], "contests": [{"name": "Levy", "rule": "plurality", "targeted": true}, {"name": "Mayor", "rule": "plurality", "targeted": true}]}','ec4fba14c069ac36771c0658bc16e79d405fe396162b314750213a4e75e74e2f','ca200adb95b66d52802797b60919b609290739094058821e433ee7dcd300e2b8');
INSERT INTO "journal" VALUES(4,4,'2026-12-24T20:51:44Z','load cvrs','Loaded 200 cast vote records with 2 contests for Alder.','{"files": ["cvrs"], "cards": 200, "jurisdictions": ["Alder"], "contests": ["Levy", "Mayor"]}','ca200adb95b66d52802797b60919b609290739094058821e433ee7dcd300e2b8','f25d9696d14e5f8ca1842ef51a510285f49392df83a34d900345a04a50392e20');
INSERT INTO "journal" VALUES(5,5,'2026-12-24T20:51:45Z','load batch-totals','Loaded the totals of 30 batches for 2 jurisdictions.','{"files": ["totals.csv"], "batches": 30, "jurisdictions": ["Alder", "Birch"]}','f25d9696d14e5f8ca1842ef51a510285f49392df83a34d900345a04a50392e20','a7d4b06e9a974c29b3a7aec5946d8958535ef479d049c6fcad02261108fd707f');
INSERT INTO "journal" VALUES(6,6,'2026-12-24T20:51:46Z','freeze','Froze the inputs and settings, with fingerprint e73eead2d83fb549450862b757f382bd148b2c1a8d72675accd0161675b5306e.','{"fingerprint": "e73eead2d83fb549450862b757f382bd148b2c1a8d72675accd0161675b5306e", "parts": {"settings": "109febea363d6f622bc7c4f84056a2374f8596d157a1c82549a232ead5b42f55", "contest/Levy": "7fb8c493958b7173868a77c18d63a6f2106970ec7bece5e83d6301dae6e98c6d", "contest/Mayor": "0b25aca39673817b3f18f6864653b0268176ebb6468d78e638daeea9f2f8c4b6", "manifest/Alder": "34fa522341b5079195fa036d97ca60e57d8edd72c1a2918c86fcedb47eec1be7", "manifest/Birch": "cec7e7a9f6eee37a22406ebbe9c25dfbdc5c09c405d5096ff0e42253db3ce545", "batch-totals/Alder": "7e15a623d638b8011708dd19f2a0f1320b4462356a1b86af33006bc3c4d46842", "batch-totals/Birch": "0a64f221ebb13a21515877de05efbc48ebabfb05922606271c28369c7dc96792", "cvrs/Alder": "8ce53643e43d93a6e5784d4207fb9d83949c4b489402e4473b313b10d89e57da"}}','a7d4b06e9a974c29b3a7aec5946d8958535ef479d049c6fcad02261108fd707f','7b9856f79cdb63af5db45b7d9d1ca3892aeb7a3fcaa039c448d69f16f4ec8f87');
INSERT INTO "journal" VALUES(7,7,'2026-12-24T20:51:47Z','seed','Set the seed to 58213904776120398465.','{"seed": "58213904776120398465"}','7b9856f79cdb63af5db45b7d9d1ca3892aeb7a3fcaa039c448d69f16f4ec8f87','c20a641d274a29193199e1ff46347efec63b7a0c0085966307e1904e301cdc3f');
INSERT INTO "journal" VALUES(8,8,'2026-12-24T20:51:48Z','draw','Drew 30 cards for round 1.','{"rounds": [[1, ["Levy", "Mayor"], {"Levy": 30, "Mayor": 30}, {}]], "draws": [[1, 1, 47, 1], [2, 1, 151, 2], [3, 1, 45, 3], [4, 1, 272, 4], [5, 1, 262, 5], [6, 1, 123, 6], [7, 1, 214, 7], [8, 1, 187, 8], [9, 1, 237, 9], [10, 1, 76, 10], [11, 1, 138, 11], [12, 1, 112, 12], [13, 1, 220, 13], [14, 1, 184, 14], [15, 1, 278, 15], [16, 1, 203, 16], [17, 1, 41, 17], [18, 1, 207, 18], [19, 1, 51, 19], [20, 1, 248, 20], [21, 1, 56, 21], [22, 1, 9, 22], [23, 1, 295, 23], [24, 1, 136, 24], [25, 1, 298, 25], [26, 1, 271, 26], [27, 1, 222, 27], [28, 1, 263, 28], [29, 1, 230, 29], [30, 1, 219, 30]]}','c20a641d274a29193199e1ff46347efec63b7a0c0085966307e1904e301cdc3f','641ee6a2140478e6cabf536f346de6e54c0df35a8d0382d7c36f50d336091e9e');
INSERT INTO "journal" VALUES(9,9,'2026-12-24T20:51:49Z','load readings','Recorded 54 readings of 27 cards. Kept 1 note.','{"entries":[[9,"Levy",[["Yes"]],"",""],[9,"Mayor",[["Ana"]],"",""],[41,"Levy",[["Yes"]],"",""],[41,"Mayor",[["Ana"]],"",""],[45,"Levy",[["Yes"]],"",""],[45,"Mayor",[["Bo"]],"",""],[47,"Levy",[["Yes"]],"",""],[47,"Mayor",[["Bo"]],"",""],[51,"Levy",[["Yes"]],"",""],[51,"Mayor",[["Ana"]],"",""],[56,"Levy",[["No"]],"",""],[56,"Mayor",[["Ana"]],"",""],[76,"Levy",[["Yes"]],"",""],[76,"Mayor",[["Bo"]],"",""],[112,"Levy",[["Yes"]],"",""],[112,"Mayor",[["Ana"]],"",""],[123,"Levy",[["Yes"]],"",""],[123,"Mayor",[["Ana"]],"",""],[136,"Levy",[["Yes"]],"",""],[136,"Mayor",[["Ana"]],"",""],[138,"Levy",[["Yes"]],"",""],[138,"Mayor",[["Bo"]],"",""],[151,"Levy",[["Yes"]],"",""],[151,"Mayor",[["Ana"]],"",""],[184,"Levy",[["Yes"]],"",""],[184,"Mayor",[["Ana"]],"",""],[187,"Levy",[["No"]],"",""],[187,"Mayor",[["Ana"]],"",""],[203,"Levy",[["Yes"]],"",""],[203,"Mayor",[["Bo"]],"",""],[207,"Levy",[["Yes"]],"",""],[207,"Mayor",[["Ana"]],"",""],[214,"Levy",[["No"]],"",""],[214,"Mayor",[["Ana"]],"",""],[220,"Levy",[["Yes"]],"",""],[220,"Mayor",[["Ana"]],"",""],[222,"Levy",[["No"]],"",""],[222,"Mayor",[["Ana"]],"",""],[237,"Levy",[["Yes"]],"",""],[237,"Mayor",[["Ana"]],"",""],[248,"Levy",[["No"]],"",""],[248,"Mayor",[["Bo"]],"",""],[262,"Levy",[["No"]],"",""],[262,"Mayor",[["Bo"]],"",""],[271,"Levy",[["No"]],"",""],[271,"Mayor",[["Ana"]],"",""],[272,"Levy",[["Yes"]],"",""],[272,"Mayor",[["Ana"]],"",""],[278,"Levy",[["Yes"]],"",""],[278,"Mayor",[["Bo"]],"",""],[295,"Levy",[["Yes"]],"",""],[295,"Mayor",[["Ana"]],"",""],[298,"Levy",[["Yes"]],"",""],[298,"Mayor",[["Bo"]],"",""]],"files":["filled.csv"],"notes":[["comment","Alder","",9,"Torn corner"]]}','641ee6a2140478e6cabf536f346de6e54c0df35a8d0382d7c36f50d336091e9e','1a7456663e03ee5a06050a5b15b14abd13903c812f4485567487d33c14ba6213');
INSERT INTO "journal" VALUES(10,10,'2026-12-24T20:51:50Z','withdraw','Withdrew the last 3 cards of round 1: Drew too many','{"withdrawals": [[1, 27, {"Levy": 27, "Mayor": 27}, "Drew too many"]]}','1a7456663e03ee5a06050a5b15b14abd13903c812f4485567487d33c14ba6213','98666b5f906465acf44db58d796aa9becf4f16fb756c6bb5f81f6440a384fe5c');
INSERT INTO "journal" VALUES(11,11,'2026-12-24T20:51:51Z','late-cards','Counted 1 late card in Birch against the outcome: Found in a drop box','{"late_cards": [["Birch", 1, "Found in a drop box"]]}','98666b5f906465acf44db58d796aa9becf4f16fb756c6bb5f81f6440a384fe5c','2c0279487f67b8600fe72c7ac28de2dda14e0ec861946dee9557e9377cf19e62');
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
INSERT INTO "notes" VALUES(1,'comment','Alder','',9,'Torn corner');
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
INSERT INTO "rounds" VALUES(1,1,'["Levy", "Mayor"]','{"Levy": 30, "Mayor": 30}','{}');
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
INSERT INTO "settings" VALUES(1,'Made up',0.05,'comparison','rounds','focused',0,'Made-up election',2,'');
CREATE TABLE withdrawals (
	id INTEGER NOT NULL, 
	round INTEGER NOT NULL, 
	kept INTEGER NOT NULL, 
	sizes JSON NOT NULL, 
	reason TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "withdrawals" VALUES(1,1,27,'{"Levy": 27, "Mayor": 27}','Drew too many');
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
