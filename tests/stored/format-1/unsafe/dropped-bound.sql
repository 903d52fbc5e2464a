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
INSERT INTO "arrays" VALUES(1,'Alder','c3ef450d2463bed3d565d640f50a89f54c7d50a4f7d580b50847621e3f3bbeaf',1,X'78016DC105010020000020BBF5FF5C0F00012224C850A042830E03262CD870E0C2830F1E6B0835');
INSERT INTO "arrays" VALUES(2,'Alder','03025a4b3254a603cbac1e9117809209cbcb8537d68842c84bd3e0720b0a50b7',1,X'780105C1091200100800C021253A14FDFFAD765B878134796D51F313795FB50E0369F2DAA2E627F2BE6A1D06D2E4B545CD4FE47DD53A0CA4C96B8B9A9FC8FBAA75184893D716353F91F755EB309026AF2D6A7E22EFABD661204D5E5BD4FC44DE57ADC3409ABCB6A8F989BCAF5A878134796D51F313795FB50E0369F2DAA2E627F2BE6A1D06D2E4B545CD4FE47DD53A0CA4C96B8B9A9FC8FBAA75184893D716353F91F755EB309026AF2D6A7E22EFABD661204D5E5BD4FC44DE571F16790C4F');
INSERT INTO "arrays" VALUES(3,'Alder','659ed254407106f8d412717845b0c9f85562f8d99476c21eacd693158b8901fd',1,X'78014DC1C111C020000421B6FFA6733A790842434A7EA994489934A2414AA1081D9288482A8A2453929044A1482513891C0999340815A290574522995C89A40895282A295D84FA004F250083');
INSERT INTO "arrays" VALUES(4,'Alder','cfa4a1f195a91f6237fce97c3511521407c8a8334a157b4f394d4df16cd2ed8d',1,X'780135C1810D8000100321AEFB0FED6B22A4E594C8D63A86319B514BCE34A766448B52F3CAA4699A0C8B32598B99B4C96CB468426A29536A256D6AC959A9B0A568D36F5B2829D3B16AC932B15448A330633E65C50388F900E7');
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
CREATE TABLE contests (
	id INTEGER NOT NULL, 
	definition JSON NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "contests" VALUES(1,'{"name": "Levy", "votes": [["Yes", 130]], "seats": 1, "rule": "plurality", "threshold": null, "votes_allowed": null, "jurisdictions": [], "card_bound": null, "late_cards": 0, "targeted": true, "elected": [], "rankings": [], "ranking_rules": {"skipped": "ignore", "repeated": "ignore", "overvoted": "exhaust"}, "ranked_claims": []}');
INSERT INTO "contests" VALUES(2,'{"name": "Mayor", "votes": [["Ana", 110], ["Bo", 60]], "seats": 1, "rule": "plurality", "threshold": null, "votes_allowed": null, "jurisdictions": [], "card_bound": 260, "late_cards": 0, "targeted": true, "elected": [], "rankings": [], "ranking_rules": {"skipped": "ignore", "repeated": "ignore", "overvoted": "exhaust"}, "ranked_claims": []}');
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
INSERT INTO "draws" VALUES(41,41,1,237,41);
INSERT INTO "draws" VALUES(42,42,1,162,42);
INSERT INTO "draws" VALUES(43,43,1,32,43);
INSERT INTO "draws" VALUES(44,44,1,42,44);
INSERT INTO "draws" VALUES(45,45,1,46,45);
INSERT INTO "draws" VALUES(46,46,1,13,46);
INSERT INTO "draws" VALUES(47,47,1,173,47);
INSERT INTO "draws" VALUES(48,48,1,43,48);
INSERT INTO "draws" VALUES(49,49,1,223,49);
INSERT INTO "draws" VALUES(50,50,1,175,50);
INSERT INTO "draws" VALUES(51,51,1,89,51);
INSERT INTO "draws" VALUES(52,52,1,48,52);
INSERT INTO "draws" VALUES(53,53,1,60,53);
INSERT INTO "draws" VALUES(54,54,1,170,54);
INSERT INTO "draws" VALUES(55,55,1,277,55);
INSERT INTO "draws" VALUES(56,56,1,1,56);
INSERT INTO "draws" VALUES(57,57,1,94,57);
INSERT INTO "draws" VALUES(58,58,1,142,58);
INSERT INTO "draws" VALUES(59,59,1,146,59);
INSERT INTO "draws" VALUES(60,60,1,16,60);
CREATE TABLE entries (
	id INTEGER NOT NULL, 
	item INTEGER NOT NULL, 
	contest TEXT NOT NULL, 
	seen JSON NOT NULL, 
	board TEXT NOT NULL, 
	reason TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "entries" VALUES(1,1,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(2,2,'Mayor','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(3,13,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(4,16,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(5,18,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(6,21,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(7,29,'Mayor','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(8,32,'Mayor','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(9,42,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(10,43,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(11,46,'Mayor','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(12,48,'Mayor','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(13,60,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(14,61,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(15,62,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(16,63,'Mayor','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(17,80,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(18,81,'Mayor','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(19,84,'Mayor','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(20,89,'Mayor','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(21,94,'Mayor','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(22,104,'Mayor','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(23,105,'Mayor','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(24,113,'Mayor','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(25,115,'Mayor','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(26,121,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(27,128,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(28,136,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(29,142,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(30,144,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(31,146,'Mayor','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(32,159,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(33,162,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(34,170,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(35,173,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(36,175,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(37,177,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(38,179,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(39,188,'Mayor','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(40,195,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(41,196,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(42,200,'Mayor','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(43,201,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(44,211,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(45,223,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(46,224,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(47,237,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(48,248,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(49,249,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(50,250,'Mayor','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(51,252,'Mayor','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(52,256,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(53,259,'Mayor','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(54,264,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(55,265,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(56,269,'Mayor','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(57,277,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(58,278,'Mayor','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(59,287,'Mayor','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(60,300,'Mayor','[["Not on card"]]','','');
CREATE TABLE exports (
	id INTEGER NOT NULL, 
	jurisdiction TEXT NOT NULL, 
	description JSON NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "exports" VALUES(1,'Alder','{"cards": 300, "batches": [["1", "1"], ["1", "2"], ["1", "3"], ["1", "4"], ["1", "5"], ["1", "6"], ["1", "7"], ["1", "8"], ["1", "9"], ["1", "10"], ["1", "11"], ["1", "12"], ["1", "13"], ["1", "14"], ["1", "15"]], "batch": "c3ef450d2463bed3d565d640f50a89f54c7d50a4f7d580b50847621e3f3bbeaf", "number": "03025a4b3254a603cbac1e9117809209cbcb8537d68842c84bd3e0720b0a50b7", "contests": [{"name": "Levy", "candidates": ["Yes"], "votes_allowed": 1, "ranked": false, "patterns": [[["Yes"]]], "counts": [130], "codes": "659ed254407106f8d412717845b0c9f85562f8d99476c21eacd693158b8901fd"}, {"name": "Mayor", "candidates": ["Ana", "Bo"], "votes_allowed": 1, "ranked": false, "patterns": [[["Ana"]], [["Bo"]]], "counts": [110, 60], "codes": "cfa4a1f195a91f6237fce97c3511521407c8a8334a157b4f394d4df16cd2ed8d"}], "summed": []}');
CREATE TABLE freezes (
	id INTEGER NOT NULL, 
	fingerprint TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "freezes" VALUES(1,'b58a79a7016467aed01e060ba77bee2dcb68cd18085dd529f6939dc9a9124e19');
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
INSERT INTO "journal" VALUES(1,1,'2026-12-24T19:33:29Z','init','Started the comparison audit "Made up", with a risk limit of 5% and the method kelly.','{}','0000000000000000000000000000000000000000000000000000000000000000','941e2551e7a3914506c1f2fb6df75de6d6e215efb5d3d3808642e64acb9be194');
INSERT INTO "journal" VALUES(2,2,'2026-12-24T19:33:32Z','load manifest','Loaded 300 cards in 15 batches for Alder.','{"files": ["manifest.csv"], "batches": 15, "cards": 300, "jurisdictions": ["Alder"], "total_batches": 15, "total_cards": 300}','941e2551e7a3914506c1f2fb6df75de6d6e215efb5d3d3808642e64acb9be194','447b7b23eece725460d02d0ce71a369e1973b3029d5a969d56b47b7aee6aa9c8');
INSERT INTO "journal" VALUES(3,3,'2026-12-24T19:33:34Z','load contests','Loaded 2 contests.','{"files": ["contests.csv"], "contests": [{"name": "Levy", "rule": "plurality", "targeted": true}, {"name": "Mayor", "rule": "plurality", "targeted": true}]}','447b7b23eece725460d02d0ce71a369e1973b3029d5a969d56b47b7aee6aa9c8','cf0e474f585a1de928bf086fc1a034678a4a5897c3274fe7fa11ca7c5c6f2507');
INSERT INTO "journal" VALUES(4,4,'2026-12-24T19:33:36Z','load cvrs','Loaded 300 cast vote records with 2 contests for Alder.','{"files": ["cvrs"], "cards": 300, "jurisdictions": ["Alder"], "contests": ["Levy", "Mayor"]}','cf0e474f585a1de928bf086fc1a034678a4a5897c3274fe7fa11ca7c5c6f2507','86a44c24be590a8585fdef67de6384d4fa2eba0862140f0fe5c2a59ce94d0208');
INSERT INTO "journal" VALUES(5,5,'2026-12-24T19:33:37Z','freeze','Froze the inputs and settings, with fingerprint b58a79a7016467aed01e060ba77bee2dcb68cd18085dd529f6939dc9a9124e19.','{"fingerprint": "b58a79a7016467aed01e060ba77bee2dcb68cd18085dd529f6939dc9a9124e19", "parts": {"settings": "07cd3e49d9891870bd2de5b588d19ca75a980d8cf33c94f168b0916f0d8751bb", "contest/Levy": "6b7dd4b85fd22ebaff0e203d77deeb2ece5a852afe5a46f89c1b4ace5bacbe0d", "contest/Mayor": "af0dcbc2898688ac0eb97fcd7f363877d2c8e6f04e67a1d8b1f9ae83bb2c5e9c", "manifest/Alder": "162de8e5258e7f991d1db437c2247c179047cde7dcfae43ab5c5874a9f5bfa0c", "cvrs/Alder": "ced0eaee4b3d15ec2c65c6606ee12c84a9dd239dbb0f7ad6a66ea2ecfbcef86f"}}','86a44c24be590a8585fdef67de6384d4fa2eba0862140f0fe5c2a59ce94d0208','5ee5a77e4bdfbf4bffc83ca93462da494c2b36fc3608919bf87e1cc57affd386');
INSERT INTO "journal" VALUES(6,6,'2026-12-24T19:33:39Z','seed','Set the seed to 58213904776120398465.','{"seed": "58213904776120398465"}','5ee5a77e4bdfbf4bffc83ca93462da494c2b36fc3608919bf87e1cc57affd386','1c2f02fe03f4265082dabe74fc5c14d37d73c96ad4cb94b52edf215ca56d13e9');
INSERT INTO "journal" VALUES(7,7,'2026-12-24T19:33:40Z','draw','Drew 60 cards for round 1.','{"rounds": [[1, ["Mayor"], {"Levy": 60, "Mayor": 60}]], "draws": [[1, 1, 121, 1], [2, 1, 159, 2], [3, 1, 61, 3], [4, 1, 113, 4], [5, 1, 115, 5], [6, 1, 259, 6], [7, 1, 248, 7], [8, 1, 62, 8], [9, 1, 29, 9], [10, 1, 136, 10], [11, 1, 179, 11], [12, 1, 105, 12], [13, 1, 2, 13], [14, 1, 224, 14], [15, 1, 252, 15], [16, 1, 104, 16], [17, 1, 63, 17], [18, 1, 256, 18], [19, 1, 177, 19], [20, 1, 195, 20], [21, 1, 287, 21], [22, 1, 278, 22], [23, 1, 249, 23], [24, 1, 21, 24], [25, 1, 200, 25], [26, 1, 300, 26], [27, 1, 188, 27], [28, 1, 144, 28], [29, 1, 201, 29], [30, 1, 250, 30], [31, 1, 265, 31], [32, 1, 196, 32], [33, 1, 269, 33], [34, 1, 211, 34], [35, 1, 264, 35], [36, 1, 128, 36], [37, 1, 81, 37], [38, 1, 84, 38], [39, 1, 18, 39], [40, 1, 80, 40], [41, 1, 237, 41], [42, 1, 162, 42], [43, 1, 32, 43], [44, 1, 42, 44], [45, 1, 46, 45], [46, 1, 13, 46], [47, 1, 173, 47], [48, 1, 43, 48], [49, 1, 223, 49], [50, 1, 175, 50], [51, 1, 89, 51], [52, 1, 48, 52], [53, 1, 60, 53], [54, 1, 170, 54], [55, 1, 277, 55], [56, 1, 1, 56], [57, 1, 94, 57], [58, 1, 142, 58], [59, 1, 146, 59], [60, 1, 16, 60]]}','1c2f02fe03f4265082dabe74fc5c14d37d73c96ad4cb94b52edf215ca56d13e9','de6b32d10b6d9ce08496500238afee6af01534357c0a6297a78d9153f94dd8e0');
INSERT INTO "journal" VALUES(8,8,'2026-12-24T19:33:41Z','load readings','Recorded 60 readings of 60 cards.','{"files": ["filled.csv"], "entries": [[1, "Mayor", [["Ana"]], "", ""], [2, "Mayor", [["Not on card"]], "", ""], [13, "Mayor", [["Ana"]], "", ""], [16, "Mayor", [["Ana"]], "", ""], [18, "Mayor", [["Bo"]], "", ""], [21, "Mayor", [["Bo"]], "", ""], [29, "Mayor", [["Not on card"]], "", ""], [32, "Mayor", [["Not on card"]], "", ""], [42, "Mayor", [["Ana"]], "", ""], [43, "Mayor", [["Ana"]], "", ""], [46, "Mayor", [["Not on card"]], "", ""], [48, "Mayor", [["Not on card"]], "", ""], [60, "Mayor", [["Ana"]], "", ""], [61, "Mayor", [["Ana"]], "", ""], [62, "Mayor", [["Bo"]], "", ""], [63, "Mayor", [["Not on card"]], "", ""], [80, "Mayor", [["Bo"]], "", ""], [81, "Mayor", [["Not on card"]], "", ""], [84, "Mayor", [["Not on card"]], "", ""], [89, "Mayor", [["Not on card"]], "", ""], [94, "Mayor", [["Not on card"]], "", ""], [104, "Mayor", [["Not on card"]], "", ""], [105, "Mayor", [["Not on card"]], "", ""], [113, "Mayor", [["Not on card"]], "", ""], [115, "Mayor", [["Not on card"]], "", ""], [121, "Mayor", [["Ana"]], "", ""], [128, "Mayor", [["Ana"]], "", ""], [136, "Mayor", [["Bo"]], "", ""], [142, "Mayor", [["Ana"]], "", ""], [144, "Mayor", [["Ana"]], "", ""], [146, "Mayor", [["Not on card"]], "", ""], [159, "Mayor", [["Ana"]], "", ""], [162, "Mayor", [["Ana"]], "", ""], [170, "Mayor", [["Ana"]], "", ""], [173, "Mayor", [["Ana"]], "", ""], [175, "Mayor", [["Ana"]], "", ""], [177, "Mayor", [["Ana"]], "", ""], [179, "Mayor", [["Bo"]], "", ""], [188, "Mayor", [["Not on card"]], "", ""], [195, "Mayor", [["Ana"]], "", ""], [196, "Mayor", [["Ana"]], "", ""], [200, "Mayor", [["Not on card"]], "", ""], [201, "Mayor", [["Bo"]], "", ""], [211, "Mayor", [["Bo"]], "", ""], [223, "Mayor", [["Bo"]], "", ""], [224, "Mayor", [["Bo"]], "", ""], [237, "Mayor", [["Bo"]], "", ""], [248, "Mayor", [["Bo"]], "", ""], [249, "Mayor", [["Ana"]], "", ""], [250, "Mayor", [["Not on card"]], "", ""], [252, "Mayor", [["Not on card"]], "", ""], [256, "Mayor", [["Bo"]], "", ""], [259, "Mayor", [["Not on card"]], "", ""], [264, "Mayor", [["Ana"]], "", ""], [265, "Mayor", [["Ana"]], "", ""], [269, "Mayor", [["Not on card"]], "", ""], [277, "Mayor", [["Ana"]], "", ""], [278, "Mayor", [["Not on card"]], "", ""], [287, "Mayor", [["Not on card"]], "", ""], [300, "Mayor", [["Not on card"]], "", ""]]}','de6b32d10b6d9ce08496500238afee6af01534357c0a6297a78d9153f94dd8e0','b6ebfd112d30aa0b852d49edfe4731cc1b7e122e26e7f0689b12fc1a8313391d');
CREATE TABLE rounds (
	id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	contests JSON NOT NULL, 
	sizes JSON NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "rounds" VALUES(1,1,'["Mayor"]','{"Levy": 60, "Mayor": 60}');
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
