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
INSERT INTO "arrays" VALUES(1,'Alder','1283365ff7b906cd70b4a0b46357b7db4df0399407b0ec79a54ae519b71aa834',1,X'78016DC185018030000020BB7576FBFF9B3E0044104302296490430125545043032D74D0C30001469860860556D86087034EB8E086075EF8E007307421FD');
INSERT INTO "arrays" VALUES(2,'Alder','8a7aeecfb6c0940bfdb26e88e6206cebee0373df1ba38fe606cb707c4891c1c8',1,X'780105C1091200100800C021253A14FDFFAD765B878134796D51F313795FB50E0369F2DAA2E627F2BE6A1D06D2E4B545CD4FE47DD53A0CA4C96B8B9A9FC8FBAA75184893D716353F91F755EB309026AF2D6A7E22EFABD661204D5E5BD4FC44DE57ADC3409ABCB6A8F989BCAF5A878134796D51F313795FB50E0369F2DAA2E627F2BE6A1D06D2E4B545CD4FE47DD53A0CA4C96B8B9A9FC8FBAA75184893D716353F91F755EB309026AF2D6A7E22EFABD661204D5E5BD4FC44DE57ADC3409ABCB6A8F989BCAF5A878134796D51F313795FB50E0369F2DAA2E627F2BE6A1D06D2E4B545CD4FE47DD53A0CA4C96B8B9A9FC8FBAA75184893D716353F91F755EB309026AF2D6A7E22EFABD661204D5E5BD4FC44DE57ADC3409ABCB6A8F989BCAF5A878134796D51F313795FB50E0369F2DAA2E627F2BE6A1D06D2E4B545CD4FE47DD53A0CA4C96B8B9A9FC8FBAA75184893D716353F91F755EB309026AF2D6A7E22EFAB0F992C189D');
INSERT INTO "arrays" VALUES(3,'Alder','9961f95d0eec54ef5818c35879b6c535543888bc0de675e729e57c956b75ecf3',1,X'780105C101010000008220F2FFE820624444448C88888888181111112362448C881111232262448C888818112322222222224644C4881123222222222222222222222222222246448C111123628C183122628C888811111111111123222262448C18111111112322C6888888181131468C888831222222E2AD7B0169');
INSERT INTO "arrays" VALUES(4,'Alder','9bb9e43d3e2dd1dac16a028438f27184a04fc838450f9667d96bd1511545c282',1,X'78012DC1816D04411004210DD5F9C7EC3DBDC1611529214CBAE9442ED26EB225A534D6A498A73AA94E9FCD0811C662A6E592F32415E5D3711AC648599E793AECEC38448AF2445ACD218A657224E5944F4E64F3B3A53BCF7A34DB4957717A2E7D841E0AE50A730991545A84EB44D723E749594B8F284F494911318CB1C893A5C8ECB08B4B199232EE28A2193A466812B14BC722A416A754967F7FD31D05C9');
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
INSERT INTO "draws" VALUES(1,1,1,35,1);
INSERT INTO "draws" VALUES(2,2,1,309,2);
INSERT INTO "draws" VALUES(3,3,1,433,3);
INSERT INTO "draws" VALUES(4,4,1,396,4);
INSERT INTO "draws" VALUES(5,5,1,169,5);
INSERT INTO "draws" VALUES(6,6,1,539,6);
INSERT INTO "draws" VALUES(7,7,1,788,7);
INSERT INTO "draws" VALUES(8,8,1,213,8);
INSERT INTO "draws" VALUES(9,9,1,561,9);
INSERT INTO "draws" VALUES(10,10,1,454,10);
INSERT INTO "draws" VALUES(11,11,1,216,11);
INSERT INTO "draws" VALUES(12,12,1,304,12);
INSERT INTO "draws" VALUES(13,13,1,104,13);
INSERT INTO "draws" VALUES(14,14,1,430,14);
INSERT INTO "draws" VALUES(15,15,1,717,15);
INSERT INTO "draws" VALUES(16,16,1,705,16);
INSERT INTO "draws" VALUES(17,17,1,8,17);
INSERT INTO "draws" VALUES(18,18,1,77,18);
INSERT INTO "draws" VALUES(19,19,1,284,19);
INSERT INTO "draws" VALUES(20,20,1,326,20);
INSERT INTO "draws" VALUES(21,21,1,481,21);
INSERT INTO "draws" VALUES(22,22,1,23,22);
INSERT INTO "draws" VALUES(23,23,1,344,23);
INSERT INTO "draws" VALUES(24,24,1,408,24);
INSERT INTO "draws" VALUES(25,25,1,115,25);
INSERT INTO "draws" VALUES(26,26,1,6,26);
INSERT INTO "draws" VALUES(27,27,1,338,27);
INSERT INTO "draws" VALUES(28,28,1,446,28);
INSERT INTO "draws" VALUES(29,29,1,248,29);
INSERT INTO "draws" VALUES(30,30,1,172,30);
CREATE TABLE entries (
	id INTEGER NOT NULL, 
	item INTEGER NOT NULL, 
	contest TEXT NOT NULL, 
	seen JSON NOT NULL, 
	board TEXT NOT NULL, 
	reason TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "entries" VALUES(1,6,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(2,6,'Mayor','[["Cy"]]','','');
INSERT INTO "entries" VALUES(3,8,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(4,8,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(5,23,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(6,23,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(7,35,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(8,35,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(9,77,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(10,77,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(11,104,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(12,104,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(13,115,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(14,115,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(15,169,'Levy','[["No"]]','','');
INSERT INTO "entries" VALUES(16,169,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(17,172,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(18,172,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(19,213,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(20,213,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(21,216,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(22,216,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(23,248,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(24,248,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(25,284,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(26,284,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(27,304,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(28,304,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(29,309,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(30,309,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(31,326,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(32,326,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(33,338,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(34,338,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(35,344,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(36,344,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(37,396,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(38,396,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(39,408,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(40,408,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(41,430,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(42,430,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(43,433,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(44,433,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(45,446,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(46,446,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(47,454,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(48,454,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(49,481,'Levy','[["Yes"]]','','');
INSERT INTO "entries" VALUES(50,481,'Mayor','[["Bo"]]','','');
INSERT INTO "entries" VALUES(51,539,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(52,539,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(53,561,'Levy','[["Not on card"]]','','');
INSERT INTO "entries" VALUES(54,561,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(55,705,'Mayor','[["Ana"]]','','');
INSERT INTO "entries" VALUES(56,717,'Mayor','[["Cy"]]','','');
INSERT INTO "entries" VALUES(57,788,'Mayor','[["Ana"]]','','');
CREATE TABLE exports (
	id INTEGER NOT NULL, 
	jurisdiction TEXT NOT NULL, 
	description JSON NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "exports" VALUES(1,'Alder','{"cards": 600, "batches": [["1", "1"], ["1", "2"], ["1", "3"], ["1", "4"], ["1", "5"], ["1", "6"], ["1", "7"], ["1", "8"], ["1", "9"], ["1", "10"], ["1", "11"], ["1", "12"], ["1", "13"], ["1", "14"], ["1", "15"], ["1", "16"], ["1", "17"], ["1", "18"], ["1", "19"], ["1", "20"], ["1", "21"], ["1", "22"], ["1", "23"], ["1", "24"], ["1", "25"], ["1", "26"], ["1", "27"], ["1", "28"], ["1", "29"], ["1", "30"]], "batch": "1283365ff7b906cd70b4a0b46357b7db4df0399407b0ec79a54ae519b71aa834", "number": "8a7aeecfb6c0940bfdb26e88e6206cebee0373df1ba38fe606cb707c4891c1c8", "contests": [{"name": "Levy", "candidates": ["No", "Yes"], "votes_allowed": 1, "ranked": false, "patterns": [[["No"]], [["Yes"]]], "counts": [40, 160], "codes": "9961f95d0eec54ef5818c35879b6c535543888bc0de675e729e57c956b75ecf3"}, {"name": "Mayor", "candidates": ["Ana", "Bo", "Cy"], "votes_allowed": 1, "ranked": false, "patterns": [[], [["Ana"]], [["Bo"]], [["Cy"]]], "counts": [40, 300, 200, 60], "codes": "9bb9e43d3e2dd1dac16a028438f27184a04fc838450f9667d96bd1511545c282"}], "summed": []}');
CREATE TABLE freezes (
	id INTEGER NOT NULL, 
	fingerprint TEXT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "freezes" VALUES(1,'e326a03cffc1bff0ea5ac2f882d080253b6f239fa130370fe21d4f581bd5d529');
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
INSERT INTO "journal" VALUES(1,1,'2026-12-21T07:09:49Z','init','Started the comparison audit "Made up", with a risk limit of 5% and the method kelly.','{}','0000000000000000000000000000000000000000000000000000000000000000','c170e6518136ee589be39e2b584f732101d46797c9dd29dbf9ccf014008766ce');
INSERT INTO "journal" VALUES(2,2,'2026-12-21T07:09:49Z','load manifest','Loaded 800 cards in 40 batches for 2 jurisdictions.','{"files": ["manifest.csv"], "batches": 40, "cards": 800, "jurisdictions": ["Alder", "Birch"], "total_batches": 40, "total_cards": 800}','c170e6518136ee589be39e2b584f732101d46797c9dd29dbf9ccf014008766ce','fd7c5e9bfa9c0064e2c0c92febc312969134765086c3f17ded581f59be5dd436');
INSERT INTO "journal" VALUES(3,3,'2026-12-21T07:09:49Z','load contests','Loaded 2 contests.','{"files": ["contests.csv"], "contests": [{"name": "Levy", "rule": "supermajority", "targeted": true}, {"name": "Mayor", "rule": "plurality", "targeted": true}]}','fd7c5e9bfa9c0064e2c0c92febc312969134765086c3f17ded581f59be5dd436','6b730eb250a22a7cb714ac1e8d73b5bde5456ad194040e2de1d767220a8c828c');
INSERT INTO "journal" VALUES(4,4,'2026-12-21T07:09:49Z','load cvrs','Loaded 600 cast vote records with 2 contests for Alder.','{"files": ["cvrs"], "cards": 600, "jurisdictions": ["Alder"], "contests": ["Levy", "Mayor"]}','6b730eb250a22a7cb714ac1e8d73b5bde5456ad194040e2de1d767220a8c828c','cf80270d4de3d83dcfa6539453330da2e8d6fb5a755d4aeb9d487839426bedf8');
INSERT INTO "journal" VALUES(5,5,'2026-12-21T07:09:49Z','load batch-totals','Loaded the totals of 40 batches for 2 jurisdictions.','{"files": ["totals.csv"], "batches": 40, "jurisdictions": ["Alder", "Birch"]}','cf80270d4de3d83dcfa6539453330da2e8d6fb5a755d4aeb9d487839426bedf8','8fc98c87054b8d4299200a50c4e16c3e3e36a51ade70a9d2b39f66e332cfd8f9');
INSERT INTO "journal" VALUES(6,6,'2026-12-21T07:09:49Z','freeze','Froze the inputs and settings, with fingerprint e326a03cffc1bff0ea5ac2f882d080253b6f239fa130370fe21d4f581bd5d529.','{"fingerprint": "e326a03cffc1bff0ea5ac2f882d080253b6f239fa130370fe21d4f581bd5d529", "parts": {"settings": "07cd3e49d9891870bd2de5b588d19ca75a980d8cf33c94f168b0916f0d8751bb", "contest/Levy": "840a5389acfe764cdc817ff868147498429d2783d3f915dab743ea94024b93dd", "contest/Mayor": "cb0a4352a2b47d48bcb3e500900b5dfa08ff7c33f6c0814b2c96d7a420fd550c", "manifest/Alder": "a7e683d57edd8d46d73601b3d2043b34ebd339d5909565ca628dd21dcf667372", "manifest/Birch": "9800574a2eff2ddacda89abf67d442b54b838623d2318dfa813df49483801365", "batch-totals/Alder": "f4e825611c1bf2efc7724ade3b09396ab8815b3814334bb9f5f00b57b1525ea9", "batch-totals/Birch": "0a346152d5ea745f763f98df793a454e84414d43731fe31ee6fe213aaca09e6b", "cvrs/Alder": "18967aebac0ed21bd457203126a978c035c31d4a729a2e5e2a13718112327a53"}}','8fc98c87054b8d4299200a50c4e16c3e3e36a51ade70a9d2b39f66e332cfd8f9','140d6132f508e8c9bdf19cfa487672d67b3a2a25a013d9a8901e6be377b56f75');
INSERT INTO "journal" VALUES(7,7,'2026-12-21T07:09:49Z','seed','Set the seed to 01234567890123456789.','{"seed": "01234567890123456789"}','140d6132f508e8c9bdf19cfa487672d67b3a2a25a013d9a8901e6be377b56f75','e75b232c077c79ba37afd2ae653fca3081dc0fb6b334da024027a9c565d3b53a');
INSERT INTO "journal" VALUES(8,8,'2026-12-21T07:09:49Z','draw','Drew 30 cards for round 1.','{"rounds": [[1, ["Levy", "Mayor"], {"Levy": 8, "Mayor": 30}]], "draws": [[1, 1, 35, 1], [2, 1, 309, 2], [3, 1, 433, 3], [4, 1, 396, 4], [5, 1, 169, 5], [6, 1, 539, 6], [7, 1, 788, 7], [8, 1, 213, 8], [9, 1, 561, 9], [10, 1, 454, 10], [11, 1, 216, 11], [12, 1, 304, 12], [13, 1, 104, 13], [14, 1, 430, 14], [15, 1, 717, 15], [16, 1, 705, 16], [17, 1, 8, 17], [18, 1, 77, 18], [19, 1, 284, 19], [20, 1, 326, 20], [21, 1, 481, 21], [22, 1, 23, 22], [23, 1, 344, 23], [24, 1, 408, 24], [25, 1, 115, 25], [26, 1, 6, 26], [27, 1, 338, 27], [28, 1, 446, 28], [29, 1, 248, 29], [30, 1, 172, 30]]}','e75b232c077c79ba37afd2ae653fca3081dc0fb6b334da024027a9c565d3b53a','5bc4f115e7bb0300761dd59ae67aa053616a999ff8eee180223c1e524b704795');
INSERT INTO "journal" VALUES(9,9,'2026-12-21T07:09:49Z','load readings','Recorded 57 readings of 30 cards.','{"files": ["filled.csv"], "entries": [[6, "Levy", [["Not on card"]], "", ""], [6, "Mayor", [["Cy"]], "", ""], [8, "Levy", [["Not on card"]], "", ""], [8, "Mayor", [["Bo"]], "", ""], [23, "Levy", [["Not on card"]], "", ""], [23, "Mayor", [["Ana"]], "", ""], [35, "Levy", [["Not on card"]], "", ""], [35, "Mayor", [["Ana"]], "", ""], [77, "Levy", [["Not on card"]], "", ""], [77, "Mayor", [["Bo"]], "", ""], [104, "Levy", [["Not on card"]], "", ""], [104, "Mayor", [["Ana"]], "", ""], [115, "Levy", [["Yes"]], "", ""], [115, "Mayor", [["Bo"]], "", ""], [169, "Levy", [["No"]], "", ""], [169, "Mayor", [["Ana"]], "", ""], [172, "Levy", [["Yes"]], "", ""], [172, "Mayor", [["Ana"]], "", ""], [213, "Levy", [["Not on card"]], "", ""], [213, "Mayor", [["Ana"]], "", ""], [216, "Levy", [["Not on card"]], "", ""], [216, "Mayor", [["Ana"]], "", ""], [248, "Levy", [["Not on card"]], "", ""], [248, "Mayor", [["Ana"]], "", ""], [284, "Levy", [["Not on card"]], "", ""], [284, "Mayor", [["Ana"]], "", ""], [304, "Levy", [["Yes"]], "", ""], [304, "Mayor", [["Bo"]], "", ""], [309, "Levy", [["Not on card"]], "", ""], [309, "Mayor", [["Ana"]], "", ""], [326, "Levy", [["Not on card"]], "", ""], [326, "Mayor", [["Bo"]], "", ""], [338, "Levy", [["Not on card"]], "", ""], [338, "Mayor", [["Bo"]], "", ""], [344, "Levy", [["Not on card"]], "", ""], [344, "Mayor", [["Bo"]], "", ""], [396, "Levy", [["Not on card"]], "", ""], [396, "Mayor", [["Ana"]], "", ""], [408, "Levy", [["Not on card"]], "", ""], [408, "Mayor", [["Ana"]], "", ""], [430, "Levy", [["Yes"]], "", ""], [430, "Mayor", [["Bo"]], "", ""], [433, "Levy", [["Yes"]], "", ""], [433, "Mayor", [["Ana"]], "", ""], [446, "Levy", [["Not on card"]], "", ""], [446, "Mayor", [["Bo"]], "", ""], [454, "Levy", [["Yes"]], "", ""], [454, "Mayor", [["Ana"]], "", ""], [481, "Levy", [["Yes"]], "", ""], [481, "Mayor", [["Bo"]], "", ""], [539, "Levy", [["Not on card"]], "", ""], [539, "Mayor", [["Ana"]], "", ""], [561, "Levy", [["Not on card"]], "", ""], [561, "Mayor", [["Ana"]], "", ""], [705, "Mayor", [["Ana"]], "", ""], [717, "Mayor", [["Cy"]], "", ""], [788, "Mayor", [["Ana"]], "", ""]]}','5bc4f115e7bb0300761dd59ae67aa053616a999ff8eee180223c1e524b704795','ef507ee3e41e5c429c79e909725abb85cae65f8ebc2846c89b1d1c8d72571d95');
CREATE TABLE rounds (
	id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	contests JSON NOT NULL, 
	sizes JSON NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "rounds" VALUES(1,1,'["Levy", "Mayor"]','{"Levy": 8, "Mayor": 30}');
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
