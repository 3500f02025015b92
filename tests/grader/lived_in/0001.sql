BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0001');
CREATE TABLE audit_events (
	id INTEGER NOT NULL, 
	course_id INTEGER, 
	exam_id TEXT, 
	enrolment_id INTEGER, 
	item TEXT NOT NULL, 
	action TEXT NOT NULL, 
	detail TEXT NOT NULL, 
	author TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT pk_audit_events PRIMARY KEY (id), 
	CONSTRAINT fk_audit_events_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	CONSTRAINT fk_audit_events_enrolment_id FOREIGN KEY(enrolment_id) REFERENCES enrolments (id) ON DELETE SET NULL
);
INSERT INTO "audit_events" VALUES(1,1,NULL,NULL,'','staff','lecturer@example.edu: instructor','lecturer@example.edu','2026-12-20 07:26:00.253567');
INSERT INTO "audit_events" VALUES(2,1,NULL,NULL,'','staff','assistant@example.edu: assistant','lecturer@example.edu','2026-12-20 07:26:00.262081');
INSERT INTO "audit_events" VALUES(3,1,NULL,NULL,'','invite','colleague@example.edu as instructor','lecturer@example.edu','2026-12-20 07:26:00.270682');
INSERT INTO "audit_events" VALUES(4,1,'final',NULL,'','issue','5 papers','lecturer@example.edu','2026-12-20 07:26:00.494267');
INSERT INTO "audit_events" VALUES(5,1,'final',2,'','grant time','15 extra minutes (was 0)','lecturer@example.edu','2026-12-20 07:26:00.634956');
INSERT INTO "audit_events" VALUES(6,1,'final',NULL,'','import','scripts.csv: 82 answers of 2 students, 0 replaced','lecturer@example.edu','2026-12-20 07:26:00.758449');
INSERT INTO "audit_events" VALUES(7,1,'final',3,'Q1.M','override','1.67 of 3: Method','lecturer@example.edu','2026-12-20 07:26:00.777790');
INSERT INTO "audit_events" VALUES(8,1,'final',1,'Q2.why','override','2 of 3: Meets 1 of the rubric''s 2 lines','lecturer@example.edu','2026-12-20 07:26:00.782954');
INSERT INTO "audit_events" VALUES(9,1,'final',4,'Q1.R','correct answer','Misread','lecturer@example.edu','2026-12-20 07:26:00.797122');
INSERT INTO "audit_events" VALUES(10,1,'final',NULL,'Q2.dsi','void','Ambiguous','lecturer@example.edu','2026-12-20 07:26:00.809026');
INSERT INTO "audit_events" VALUES(11,1,'final',NULL,'','regrade','Q1.M: the key changes on 5 papers; 3 answers marked differently. 0 up, 1 down.','lecturer@example.edu','2026-12-20 07:26:01.377239');
INSERT INTO "audit_events" VALUES(12,1,'final',2,'','regrade total','22.12/37 to 19.12/37','lecturer@example.edu','2026-12-20 07:26:01.378886');
INSERT INTO "audit_events" VALUES(13,1,'final',NULL,'Q7.MCB','credit all','Misprinted','lecturer@example.edu','2026-12-20 07:26:01.515142');
INSERT INTO "audit_events" VALUES(14,1,'final',NULL,'','release','','lecturer@example.edu','2026-12-20 07:26:01.524713');
INSERT INTO "audit_events" VALUES(15,1,NULL,NULL,'','open practice','two-bar-joint','lecturer@example.edu','2026-12-20 07:26:01.559479');
INSERT INTO "audit_events" VALUES(16,1,'quiz',NULL,'','issue','2 papers','lecturer@example.edu','2026-12-20 07:26:01.609625');
CREATE TABLE courses (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	code TEXT NOT NULL, 
	title TEXT NOT NULL, 
	practice_token TEXT, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT uq_courses_code UNIQUE (code), 
	CONSTRAINT uq_courses_practice_token UNIQUE (practice_token)
);
INSERT INTO "courses" VALUES(1,'CIVE','Structural analysis','ez3gwygkqnvftrzz34jckjze5pssuxbr','2026-12-20 07:26:00.249985');
CREATE TABLE drafts (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	course_id INTEGER NOT NULL, 
	title TEXT NOT NULL, 
	source TEXT NOT NULL, 
	roster TEXT NOT NULL, 
	options TEXT NOT NULL, 
	revision INTEGER NOT NULL, 
	author TEXT NOT NULL, 
	updated_at DATETIME NOT NULL, 
	CONSTRAINT fk_drafts_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE
);
INSERT INTO "drafts" VALUES(1,1,'Quiz','format: 1
id: resit
title: Quiz
questions:
  - id: Q1
    use: ./beam.yaml
  - id: Q2
    use: ./beam.yaml
    marks: 10
','[["s01","Student 01","s01@example.edu"],["s02","Student 02","s02@example.edu"]]','{"seed":"86351740039296120060616677416041841365"}',0,'lecturer@example.edu','2026-12-20 07:26:01.539106');
CREATE TABLE editions (
	exam_id TEXT NOT NULL, 
	number INTEGER NOT NULL, 
	digest TEXT NOT NULL, 
	source TEXT NOT NULL, 
	questions TEXT NOT NULL, 
	path TEXT, 
	author TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT pk_editions PRIMARY KEY (exam_id, number), 
	CONSTRAINT fk_editions_exam_id FOREIGN KEY(exam_id) REFERENCES exams (id) ON DELETE CASCADE
);
INSERT INTO "editions" VALUES('final',1,'8bcb8199aaf0811c07c993aabacf1ae4cb3da5b0aaecddaa84fe18f7f76a474e','format: 1
id: final
title: Structural analysis, final
instructions: Answer Q1, Q2, one of Q3 and Q4, and the rest.
timezone: Europe/London
questions:
  - {id: Q1, use: ./beam.yaml}
  - {id: Q2, use: ./concepts.yaml}
  - choose: 1
    of:
      - {id: Q3, use: two-span-beam, marks: 10}
      - {id: Q4, use: stepped-cantilever, marks: 10}
  - draw: 1
    of:
      - {id: Q5, use: simple-beam, marks: 12}
      - {id: Q6, use: portal-stiffness-matrix, marks: 12}
  - {id: Q7, use: balcony-beam, marks: 7}
','{"./beam.yaml":{"name":"beam","source":"format: 1\ntitle: Simply supported beam\nparameters:\n  L: {from: 5, to: 12, step: 0.5}\n  w: {from: 6, to: 60, step: 1}\nstructure:\n  nodes: {A: [0, 0], B: [L, 0]}\n  members:\n    AB: {from: A, to: B, EI: EI}\n  supports: {A: pin, B: roller}\n  loads:\n    - {member: AB, wy: -w}\ntext: A span of {{L}} m carries {{w}} kN/m.\nparts:\n  - {id: R, ask: Reaction at A, answer: \"Ry(A)\", marks: 2}\n  - {id: M, ask: Moment at midspan, answer: \"R * L / 2\", marks: 3}\nimage: {file: span.png, description: A simple span}\n","files":{"span.png":"iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg=="}},"./concepts.yaml":{"name":"concepts","source":"format: 1\ntitle: Concepts\ntext: Think of a beam with both ends fixed.\nparts:\n  - {id: dsi, kind: choice, ask: \"How many redundants?\", options: [one, two, three], answer: C}\n  - id: why\n    kind: written\n    ask: Why does it deflect less than a simple span?\n    answer: The end moments bend it back.\n    rubric: [{for: Names the end moments, marks: 1}, {for: Explains their effect, marks: 2}]\n","files":{}},"two-span-beam":{"name":"two-span-beam","source":"format: 1\ntitle: Two-span continuous beam\ntopics: [continuous beam, stiffness method]\npositive: clockwise\nparameters:\n  L1: {from: 4, to: 8, step: 0.5}\n  L2: {from: 4, to: 8, step: 1}\n  w: {from: 10, to: 40, step: 2}\n  P: {from: 40, to: 120, step: 10}\nstructure:\n  nodes: {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0]}\n  members:\n    AB: {from: A, to: B, EI: EI}\n    BC: {from: B, to: C, EI: EI}\n  supports: {A: pin, B: roller, C: roller}\n  loads:\n    - {member: AB, wy: -w}\n    - {member: BC, at: L2 / 2, fy: -P}\ntext: >\n  The beam is continuous over B. Span AB carries {{w}} kN/m, and span BC carries {{P}} kN at its\n  middle. Analyse it by the stiffness method.\nmethod: stiffness\nparts:\n  - {id: thetaB, ask: ''Rotation at B, $\\theta_B$'', answer: rz(B), marks: 4}\n  - {id: MBA, ask: ''End moment $M_{BA}$'', answer: ''Mend(AB, B)'', follows: [thetaB], marks: 3}\n  - {id: RA, ask: Vertical reaction at A, answer: Ry(A), follows: [MBA], marks: 3}\nexamples:\n  - parameters: {L1: 6, L2: 6, w: 40, P: 80}\n    expected: {thetaB: -90, MBA: 135, RA: 97.5}\n","files":{}},"stepped-cantilever":{"name":"stepped-cantilever","source":"format: 1\ntitle: Deflection of a stepped cantilever\ntopics: [deflection, virtual work]\nparameters:\n  a: {from: 1.5, to: 3, step: 0.5}\n  b: {from: 1, to: 2.5, step: 0.5}\n  w: {from: 4, to: 16, step: 2}\n  P: {from: 8, to: 30, step: 2}\n  EI: {from: 15000, to: 40000, step: 5000}\nrequire: [abs(uy(C)) < (a + b) / 150]\nstructure:\n  nodes: {A: [0, 0], B: [a, 0], C: [a + b, 0]}\n  members:\n    AB: {from: A, to: B, EI: 2*EI}\n    BC: {from: B, to: C, EI: EI}\n  supports: {A: fixed}\n  loads:\n    - {member: AB, wy: -w}\n    - {node: C, fy: -P}\ntext: >\n  Plates double the stiffness of the cantilever between A and B. Find its movements by virtual work.\nmethod: virtual-work\nparts:\n  - {id: vC, ask: Vertical displacement of C, answer: uy(C), unit: mm, marks: 4}\n  - {id: thetaC, ask: Rotation at C, answer: rz(C), unit: mrad, marks: 4}\n  - id: vB\n    kind: choice\n    ask: Which is nearest to the vertical displacement of B?\n    options: [uy(B), 2 * uy(B), 1.5 * uy(B), 0.5 * uy(B)]\n    answer: uy(B)\n    unit: mm\n    marks: 2\nexamples:\n  - parameters: {a: 2, b: 2, w: 12, P: 18, EI: 20000}\n    expected: {vC: -12.2, thetaC: -4.9}\n","files":{}},"simple-beam":{"name":"simple-beam","source":"format: 1\ntitle: Shear and moment in a simple beam\ntopics: [determinate beam, statics, diagrams]\nparameters:\n  L: {from: 7, to: 12, step: 1}\n  a: {from: 2, to: 5, step: 0.5}\n  b: {from: 4, to: 10, step: 0.5}\n  w: {from: 8, to: 30, step: 2}\n  P: {from: 20, to: 90, step: 5}\nrequire: [b >= a + 1.5, b <= L - 1.5]\nstructure:\n  nodes: {A: [0, 0], B: [L, 0]}\n  members:\n    AB: {from: A, to: B, EI: EI}\n  supports: {A: pin, B: roller}\n  loads:\n    - {member: AB, wy: -w, start: 0, end: a}\n    - {member: AB, at: b, fy: -P}\ntext: >\n  A simply supported beam carries {{w}} kN/m over its first {{a}} m, and {{P}} kN at {{b}} m from A.\n  Find its reactions by statics, and draw its shear force and bending moment diagrams, working\n  from A.\nmethod: statics\nsolution: >\n  Vertical equilibrium gives $R_B$ = {{w}} × {{a}} + {{P}} − {{RA}} = {{RB}} kN.\nparts:\n  - {id: RA, ask: Vertical reaction at A, answer: Ry(A), marks: 2}\n  - {id: RB, ask: Vertical reaction at B, answer: w * a + P - RA, positive: up}\n  - {id: shear, kind: diagram, ask: Shear force diagram, answer: V, follows: [RA], marks: 3}\n  - {id: moment, kind: diagram, ask: Bending moment diagram, answer: M, follows: [RA], marks: 4}\nexamples:\n  - parameters: {L: 10, a: 4, b: 7, w: 20, P: 50}\n    expected:\n      {RA: 79, RB: 51, shear.2: -1, shear.4: -51, moment.2: 118, moment.3: 156, moment.5: 153}\n","files":{}},"portal-stiffness-matrix":{"name":"portal-stiffness-matrix","source":"format: 1\ntitle: Stiffness matrix of a portal\ntopics: [stiffness matrix, stiffness method, frame, sway]\nparameters:\n  h: {from: 3, to: 5, step: 0.5}\n  L: {from: 4, to: 9, step: 1}\n  k1: {choices: [1, 1.5, 2]}\n  k2: {choices: [2, 3, 4]}\n  H: {from: 10, to: 60, step: 5}\nstructure:\n  nodes: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}\n  members:\n    AB: {from: A, to: B, EI: k1*EI}\n    BC: {from: B, to: C, EI: k2*EI}\n    CD: {from: C, to: D, EI: EI}\n  supports: {A: fixed, D: fixed}\n  loads:\n    - {member: AB, at: h / 2, fx: H}\ntext: Analyse the portal by the stiffness method.\nmethod: stiffness\nparts:\n  - id: K\n    kind: matrix\n    ask: Stiffness matrix in the coordinates shown\n    answer: K(ux(C), rz(B), rz(C))\n    marks: 6\n  - {id: sway, ask: Horizontal displacement of the girder, answer: ux(C), follows: [K], marks: 2}\n  - {id: thetaC, ask: ''Rotation at C, $\\theta_C$'', answer: rz(C), follows: [K], marks: 2}\n  - {id: MDC, ask: ''End moment $M_{DC}$'', answer: ''Mend(CD, D)'', follows: [sway, thetaC], marks: 2}\nexamples:\n  - parameters: {h: 4, L: 6, k1: 2, k2: 3, H: 40}\n    expected:\n      {K.1.1: 0.5625, K.1.2: 0.75, K.1.3: 0.375, K.2.2: 4, K.2.3: 1, K.3.3: 3, sway: 40.556,\n       thetaC: -4.5833, MDC: 12.917}\n","files":{}},"balcony-beam":{"name":"balcony-beam","source":"format: 1\ntitle: Continuous beam with a balcony\ntopics: [continuous beam, moment distribution, diagrams, US units]\nunits: kip-ft\npositive: clockwise\nparameters:\n  L1: {from: 16, to: 28, step: 2}\n  L2: {from: 16, to: 28, step: 2}\n  c: {from: 5, to: 8, step: 1}\n  w: {from: 1.5, to: 4, step: 0.5}\n  P: {from: 4, to: 12, step: 1}\nstructure:\n  nodes: {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0], D: [L1 + L2 + c, 0]}\n  members:\n    AB: {from: A, to: B, EI: EI}\n    BC: {from: B, to: C, EI: EI}\n    CD: {from: C, to: D, EI: EI}\n  supports: {A: fixed, B: roller, C: roller}\n  loads:\n    - {member: AB, wy: -w}\n    - {member: BC, wy: -w}\n    - {node: D, fy: -P}\ntext: The beam runs on past C to carry a balcony. Analyse it by moment distribution.\nmethod: moment-distribution\nparts:\n  - {id: MCB, ask: ''End moment $M_{CB}$'', answer: ''Mend(BC, C)''}\n  - {id: MBA, ask: ''End moment $M_{BA}$'', answer: ''Mend(AB, B)'', marks: 4}\n  - {id: MAB, ask: ''End moment $M_{AB}$'', answer: ''Mend(AB, A)'', follows: [MBA]}\n  - {id: shear, kind: diagram, ask: Shear force diagram, answer: V, follows: [MBA, MAB], marks: 4}\nexamples:\n  - parameters: {L1: 20, L2: 24, c: 6, w: 2, P: 8}\n    expected: {MCB: 48, MBA: 99.487, MAB: -50.256, shear.1: 17.538, shear.3: 26.145}\n","files":{}}}',NULL,'lecturer@example.edu','2026-12-20 07:26:00.477499');
INSERT INTO "editions" VALUES('final',2,'a5fa1d4982d51d1193d7dfac045cec974747d7f3116eb1de9fc4701f268a2ffd','format: 1
id: final
title: Structural analysis, final
instructions: Answer Q1, Q2, one of Q3 and Q4, and the rest.
timezone: Europe/London
questions:
  - {id: Q1, use: ./beam.yaml}
  - {id: Q2, use: ./concepts.yaml}
  - choose: 1
    of:
      - {id: Q3, use: two-span-beam, marks: 10}
      - {id: Q4, use: stepped-cantilever, marks: 10}
  - draw: 1
    of:
      - {id: Q5, use: simple-beam, marks: 12}
      - {id: Q6, use: portal-stiffness-matrix, marks: 12}
  - {id: Q7, use: balcony-beam, marks: 7}
','{"./beam.yaml":{"name":"beam","source":"format: 1\ntitle: Simply supported beam\nparameters:\n  L: {from: 5, to: 12, step: 0.5}\n  w: {from: 6, to: 60, step: 1}\nstructure:\n  nodes: {A: [0, 0], B: [L, 0]}\n  members:\n    AB: {from: A, to: B, EI: EI}\n  supports: {A: pin, B: roller}\n  loads:\n    - {member: AB, wy: -w}\ntext: A span of {{L}} m carries {{w}} kN/m.\nparts:\n  - {id: R, ask: Reaction at A, answer: \"Ry(A)\", marks: 2}\n  - {id: M, ask: Moment at midspan, answer: \"R * L / 4\", marks: 3}\nimage: {file: span.png, description: A simple span}\n","files":{"span.png":"iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg=="}},"./concepts.yaml":{"name":"concepts","source":"format: 1\ntitle: Concepts\ntext: Think of a beam with both ends fixed.\nparts:\n  - {id: dsi, kind: choice, ask: \"How many redundants?\", options: [one, two, three], answer: C}\n  - id: why\n    kind: written\n    ask: Why does it deflect less than a simple span?\n    answer: The end moments bend it back.\n    rubric: [{for: Names the end moments, marks: 1}, {for: Explains their effect, marks: 2}]\n","files":{}},"two-span-beam":{"name":"two-span-beam","source":"format: 1\ntitle: Two-span continuous beam\ntopics: [continuous beam, stiffness method]\npositive: clockwise\nparameters:\n  L1: {from: 4, to: 8, step: 0.5}\n  L2: {from: 4, to: 8, step: 1}\n  w: {from: 10, to: 40, step: 2}\n  P: {from: 40, to: 120, step: 10}\nstructure:\n  nodes: {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0]}\n  members:\n    AB: {from: A, to: B, EI: EI}\n    BC: {from: B, to: C, EI: EI}\n  supports: {A: pin, B: roller, C: roller}\n  loads:\n    - {member: AB, wy: -w}\n    - {member: BC, at: L2 / 2, fy: -P}\ntext: >\n  The beam is continuous over B. Span AB carries {{w}} kN/m, and span BC carries {{P}} kN at its\n  middle. Analyse it by the stiffness method.\nmethod: stiffness\nparts:\n  - {id: thetaB, ask: ''Rotation at B, $\\theta_B$'', answer: rz(B), marks: 4}\n  - {id: MBA, ask: ''End moment $M_{BA}$'', answer: ''Mend(AB, B)'', follows: [thetaB], marks: 3}\n  - {id: RA, ask: Vertical reaction at A, answer: Ry(A), follows: [MBA], marks: 3}\nexamples:\n  - parameters: {L1: 6, L2: 6, w: 40, P: 80}\n    expected: {thetaB: -90, MBA: 135, RA: 97.5}\n","files":{}},"stepped-cantilever":{"name":"stepped-cantilever","source":"format: 1\ntitle: Deflection of a stepped cantilever\ntopics: [deflection, virtual work]\nparameters:\n  a: {from: 1.5, to: 3, step: 0.5}\n  b: {from: 1, to: 2.5, step: 0.5}\n  w: {from: 4, to: 16, step: 2}\n  P: {from: 8, to: 30, step: 2}\n  EI: {from: 15000, to: 40000, step: 5000}\nrequire: [abs(uy(C)) < (a + b) / 150]\nstructure:\n  nodes: {A: [0, 0], B: [a, 0], C: [a + b, 0]}\n  members:\n    AB: {from: A, to: B, EI: 2*EI}\n    BC: {from: B, to: C, EI: EI}\n  supports: {A: fixed}\n  loads:\n    - {member: AB, wy: -w}\n    - {node: C, fy: -P}\ntext: >\n  Plates double the stiffness of the cantilever between A and B. Find its movements by virtual work.\nmethod: virtual-work\nparts:\n  - {id: vC, ask: Vertical displacement of C, answer: uy(C), unit: mm, marks: 4}\n  - {id: thetaC, ask: Rotation at C, answer: rz(C), unit: mrad, marks: 4}\n  - id: vB\n    kind: choice\n    ask: Which is nearest to the vertical displacement of B?\n    options: [uy(B), 2 * uy(B), 1.5 * uy(B), 0.5 * uy(B)]\n    answer: uy(B)\n    unit: mm\n    marks: 2\nexamples:\n  - parameters: {a: 2, b: 2, w: 12, P: 18, EI: 20000}\n    expected: {vC: -12.2, thetaC: -4.9}\n","files":{}},"simple-beam":{"name":"simple-beam","source":"format: 1\ntitle: Shear and moment in a simple beam\ntopics: [determinate beam, statics, diagrams]\nparameters:\n  L: {from: 7, to: 12, step: 1}\n  a: {from: 2, to: 5, step: 0.5}\n  b: {from: 4, to: 10, step: 0.5}\n  w: {from: 8, to: 30, step: 2}\n  P: {from: 20, to: 90, step: 5}\nrequire: [b >= a + 1.5, b <= L - 1.5]\nstructure:\n  nodes: {A: [0, 0], B: [L, 0]}\n  members:\n    AB: {from: A, to: B, EI: EI}\n  supports: {A: pin, B: roller}\n  loads:\n    - {member: AB, wy: -w, start: 0, end: a}\n    - {member: AB, at: b, fy: -P}\ntext: >\n  A simply supported beam carries {{w}} kN/m over its first {{a}} m, and {{P}} kN at {{b}} m from A.\n  Find its reactions by statics, and draw its shear force and bending moment diagrams, working\n  from A.\nmethod: statics\nsolution: >\n  Vertical equilibrium gives $R_B$ = {{w}} × {{a}} + {{P}} − {{RA}} = {{RB}} kN.\nparts:\n  - {id: RA, ask: Vertical reaction at A, answer: Ry(A), marks: 2}\n  - {id: RB, ask: Vertical reaction at B, answer: w * a + P - RA, positive: up}\n  - {id: shear, kind: diagram, ask: Shear force diagram, answer: V, follows: [RA], marks: 3}\n  - {id: moment, kind: diagram, ask: Bending moment diagram, answer: M, follows: [RA], marks: 4}\nexamples:\n  - parameters: {L: 10, a: 4, b: 7, w: 20, P: 50}\n    expected:\n      {RA: 79, RB: 51, shear.2: -1, shear.4: -51, moment.2: 118, moment.3: 156, moment.5: 153}\n","files":{}},"portal-stiffness-matrix":{"name":"portal-stiffness-matrix","source":"format: 1\ntitle: Stiffness matrix of a portal\ntopics: [stiffness matrix, stiffness method, frame, sway]\nparameters:\n  h: {from: 3, to: 5, step: 0.5}\n  L: {from: 4, to: 9, step: 1}\n  k1: {choices: [1, 1.5, 2]}\n  k2: {choices: [2, 3, 4]}\n  H: {from: 10, to: 60, step: 5}\nstructure:\n  nodes: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}\n  members:\n    AB: {from: A, to: B, EI: k1*EI}\n    BC: {from: B, to: C, EI: k2*EI}\n    CD: {from: C, to: D, EI: EI}\n  supports: {A: fixed, D: fixed}\n  loads:\n    - {member: AB, at: h / 2, fx: H}\ntext: Analyse the portal by the stiffness method.\nmethod: stiffness\nparts:\n  - id: K\n    kind: matrix\n    ask: Stiffness matrix in the coordinates shown\n    answer: K(ux(C), rz(B), rz(C))\n    marks: 6\n  - {id: sway, ask: Horizontal displacement of the girder, answer: ux(C), follows: [K], marks: 2}\n  - {id: thetaC, ask: ''Rotation at C, $\\theta_C$'', answer: rz(C), follows: [K], marks: 2}\n  - {id: MDC, ask: ''End moment $M_{DC}$'', answer: ''Mend(CD, D)'', follows: [sway, thetaC], marks: 2}\nexamples:\n  - parameters: {h: 4, L: 6, k1: 2, k2: 3, H: 40}\n    expected:\n      {K.1.1: 0.5625, K.1.2: 0.75, K.1.3: 0.375, K.2.2: 4, K.2.3: 1, K.3.3: 3, sway: 40.556,\n       thetaC: -4.5833, MDC: 12.917}\n","files":{}},"balcony-beam":{"name":"balcony-beam","source":"format: 1\ntitle: Continuous beam with a balcony\ntopics: [continuous beam, moment distribution, diagrams, US units]\nunits: kip-ft\npositive: clockwise\nparameters:\n  L1: {from: 16, to: 28, step: 2}\n  L2: {from: 16, to: 28, step: 2}\n  c: {from: 5, to: 8, step: 1}\n  w: {from: 1.5, to: 4, step: 0.5}\n  P: {from: 4, to: 12, step: 1}\nstructure:\n  nodes: {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0], D: [L1 + L2 + c, 0]}\n  members:\n    AB: {from: A, to: B, EI: EI}\n    BC: {from: B, to: C, EI: EI}\n    CD: {from: C, to: D, EI: EI}\n  supports: {A: fixed, B: roller, C: roller}\n  loads:\n    - {member: AB, wy: -w}\n    - {member: BC, wy: -w}\n    - {node: D, fy: -P}\ntext: The beam runs on past C to carry a balcony. Analyse it by moment distribution.\nmethod: moment-distribution\nparts:\n  - {id: MCB, ask: ''End moment $M_{CB}$'', answer: ''Mend(BC, C)''}\n  - {id: MBA, ask: ''End moment $M_{BA}$'', answer: ''Mend(AB, B)'', marks: 4}\n  - {id: MAB, ask: ''End moment $M_{AB}$'', answer: ''Mend(AB, A)'', follows: [MBA]}\n  - {id: shear, kind: diagram, ask: Shear force diagram, answer: V, follows: [MBA, MAB], marks: 4}\nexamples:\n  - parameters: {L1: 20, L2: 24, c: 6, w: 2, P: 8}\n    expected: {MCB: 48, MBA: 99.487, MAB: -50.256, shear.1: 17.538, shear.3: 26.145}\n","files":{}}}',NULL,'lecturer@example.edu','2026-12-20 07:26:01.377404');
INSERT INTO "editions" VALUES('quiz',1,'55a8b3db27dd666623f1f3574dcd4b335c604625ffb307f9e6f0a52a190073fa','format: 1
id: quiz
title: Quiz
questions: [{id: Q1, use: ./beam.yaml}, {id: Q2, use: ./beam.yaml, marks: 10}]

','{"./beam.yaml":{"name":"beam","source":"format: 1\ntitle: Simply supported beam\nparameters:\n  L: {from: 5, to: 12, step: 0.5}\n  w: {from: 6, to: 60, step: 1}\nstructure:\n  nodes: {A: [0, 0], B: [L, 0]}\n  members:\n    AB: {from: A, to: B, EI: EI}\n  supports: {A: pin, B: roller}\n  loads:\n    - {member: AB, wy: -w}\ntext: A span of {{L}} m carries {{w}} kN/m.\nparts:\n  - {id: R, ask: Reaction at A, answer: \"Ry(A)\", marks: 2}\n  - {id: M, ask: Moment at midspan, answer: \"R * L / 4\", marks: 3}\n","files":{}}}',NULL,'lecturer@example.edu','2026-12-20 07:26:01.607267');
CREATE TABLE enrolments (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	course_id INTEGER NOT NULL, 
	student_id TEXT NOT NULL, 
	name TEXT NOT NULL, 
	email TEXT NOT NULL, 
	CONSTRAINT fk_enrolments_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	CONSTRAINT uq_enrolments_course_id_student_id UNIQUE (course_id, student_id)
);
INSERT INTO "enrolments" VALUES(1,1,'s01','Student 01','s01@example.edu');
INSERT INTO "enrolments" VALUES(2,1,'s02','Student 02','s02@example.edu');
INSERT INTO "enrolments" VALUES(3,1,'s03','Student 03','s03@example.edu');
INSERT INTO "enrolments" VALUES(4,1,'s04','Student 04','s04@example.edu');
INSERT INTO "enrolments" VALUES(5,1,'s05','Student 05','s05@example.edu');
CREATE TABLE entries (
	paper_id INTEGER NOT NULL, 
	revision INTEGER NOT NULL, 
	answers TEXT NOT NULL, 
	source TEXT NOT NULL, 
	author TEXT NOT NULL, 
	origin TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT pk_entries PRIMARY KEY (paper_id, revision), 
	CONSTRAINT fk_entries_paper_id FOREIGN KEY(paper_id) REFERENCES papers (id) ON DELETE CASCADE
);
INSERT INTO "entries" VALUES(1,1,'{"Q1.M":["1",1,null,null],"Q2.why":["Fixed ends…",1,null,null]}','web','','','2026-12-20 07:26:00.645163');
INSERT INTO "entries" VALUES(1,2,'{"Q1.R":["see my working",2,null,null],"Q1.M":["593",2,null,null],"Q2.dsi":["C",2,null,null],"Q2.why":["The ends hog,\nso θ = 0 there.",2,null,null],"Q3.thetaB":["2.664 kNm²/EI",2,null,null],"Q3.MBA":["82.78",2,null,null],"Q3.RA":["53.61",2,null,null],"Q4.vC":["-16.6",2,null,null],"Q4.thetaC":["5.138",2,null,null],"Q4.vB":["A",2,null,null],"Q5.RA":["17.7",2,null,null],"Q5.RB":["-78.3 kN",2,null,null],"Q5.shear.1":["17.75",2,null,null],"Q5.shear.2":["-15 kN",2,null,null],"Q5.shear.3":["-18.3",2,null,null],"Q5.shear.4":["78.25",2,null,null],"Q5.shear.5":["-78.3",2,null,null],"Q5.shear.s1":["parabolic",2,null,null],"Q5.shear.s2":["constant",2,null,null],"Q5.shear.s3":["constant",2,null,null],"Q5.moment.1":["0",2,null,null],"Q5.moment.2":["-19.68",2,null,null],"Q5.moment.3":["1.82 kNm",2,null,null],"Q5.moment.4":["-39.86 kNm",2,null,null],"Q5.moment.5":["-65.04 kNm",2,null,null],"Q5.moment.6":["120.8 kNm",2,null,null],"Q5.moment.7":["-152.7",2,null,null],"Q5.moment.s1":["linear",2,null,null],"Q5.moment.s2":["linear",2,null,null],"Q5.moment.s3":["parabolic",2,null,null],"Q7.MCB":["20 kipft",2,null,null],"Q7.MBA":["144.4",2,null,null],"Q7.MAB":["-27.8",2,null,null],"Q7.shear.1":["14.17 kip",2,null,null],"Q7.shear.2":["-25.83",2,null,null],"Q7.shear.3":["32.4",2,null,null],"Q7.shear.4":["-23.6 kip",2,null,null],"Q7.shear.5":["4",2,null,null],"Q7.shear.6":["3.25 kip",2,null,null],"Q7.shear.s1":["linear",2,null,null],"Q7.shear.s2":["linear",2,null,null],"Q7.shear.s3":["constant",2,null,null]}','web','','','2026-12-20 07:26:00.657598');
INSERT INTO "entries" VALUES(2,1,'{"Q1.M":["1",1,null,null],"Q2.why":["Fixed ends…",1,null,null]}','web','','','2026-12-20 07:26:00.663807');
INSERT INTO "entries" VALUES(2,2,'{"Q1.R":["54 kN",2,null,null],"Q1.M":["243 kNm",2,null,null],"Q2.dsi":["A",2,null,null],"Q2.why":["The ends hog,\nso θ = 0 there.",2,null,null],"Q3.thetaB":["129.2 kNm²/EI",2,null,null],"Q3.MBA":["-79.5",2,null,null],"Q3.RA":["44.66",2,null,null],"Q4.vC":["-11.37",2,null,null],"Q4.vB":["D",2,null,null],"Q5.RA":["51.9",2,null,null],"Q5.RB":["52.15",2,null,null],"Q5.shear.1":["51.85",2,null,null],"Q5.shear.2":["-2.15 kN",2,null,null],"Q5.shear.3":["-2.15",2,null,null],"Q5.shear.4":["-78.8 kN",2,null,null],"Q5.shear.5":["-33.2",2,null,null],"Q5.shear.s1":["linear",2,null,null],"Q5.shear.s2":["constant",2,null,null],"Q5.shear.s3":["linear",2,null,null],"Q5.moment.2":["86.29 kNm",2,null,null],"Q5.moment.3":["112 kNm",2,null,null],"Q5.moment.4":["108.1 kNm",2,null,null],"Q5.moment.5":["150.6",2,null,null],"Q5.moment.6":["52.15",2,null,null],"Q5.moment.7":["0 kNm",2,null,null],"Q5.moment.s2":["parabolic",2,null,null],"Q5.moment.s3":["parabolic",2,null,null],"Q7.MCB":["87 kipft",2,null,null],"Q7.MBA":["144 kipft",2,null,null],"Q7.MAB":["109 kipft",2,null,null],"Q7.shear.1":["15.3 kip",2,null,null],"Q7.shear.2":["-44.5",2,null,null],"Q7.shear.3":["44.91",2,null,null],"Q7.shear.4":["-39.09 kip",2,null,null],"Q7.shear.5":["13.83 kip",2,null,null],"Q7.shear.6":["9",2,null,null],"Q7.shear.s1":["parabolic",2,null,null],"Q7.shear.s2":["linear",2,null,null],"Q7.shear.s3":["constant",2,null,null]}','web','','','2026-12-20 07:26:00.667792');
INSERT INTO "entries" VALUES(3,1,'{"Q1.R":["172",1,"point",null],"Q1.M":["688",1,"point",null],"Q2.dsi":["B",1,"point",null],"Q2.why":["The stiffer members attract the larger share of the load.",1,"point",null],"Q3.thetaB":["-51.4",1,"point",null],"Q3.RA":["58.67 kN",1,"point",null],"Q4.vC":["-8.867",1,"point",null],"Q4.thetaC":["-2.33",1,"point",null],"Q4.vB":["B",1,"point",null],"Q5.RA":["81.13",1,"point",null],"Q5.RB":["43.9",1,"point",null],"Q5.shear.1":["81.13 kN",1,"point",null],"Q5.shear.2":["31.1 kN",1,"point",null],"Q5.shear.3":["31.1",1,"point",null],"Q5.shear.4":["-43.9 kN",1,"point",null],"Q5.shear.5":["-43.87",1,"point",null],"Q5.shear.s1":["linear",1,"point",null],"Q5.shear.s2":["constant",1,"point",null],"Q5.shear.s3":["constant",1,"point",null],"Q5.moment.1":["0 kNm",1,"point",null],"Q5.moment.2":["85.8",1,"point",null],"Q5.moment.3":["140",1,"point",null],"Q5.moment.4":["163.7 kNm",1,"point",null],"Q5.moment.5":["187",1,"point",null],"Q5.moment.6":["11.56 kNm",1,"point",null],"Q5.moment.7":["-163.9",1,"point",null],"Q5.moment.s1":["parabolic",1,"point",null],"Q5.moment.s2":["linear",1,"point",null],"Q5.moment.s3":["parabolic",1,"point",null],"Q7.MCB":["35 kipft",1,"point",null],"Q7.MBA":["109",1,"point",null],"Q7.MAB":["-46.97",1,"point",null],"Q7.shear.1":["19.1",1,"point",null],"Q7.shear.2":["-25.9",1,"point",null],"Q7.shear.3":["30.84",1,"point",null],"Q7.shear.4":["-24.16 kip",1,"point",null],"Q7.shear.5":["5",1,"point",null],"Q7.shear.6":["5",1,"point",null],"Q7.shear.s1":["linear",1,"point",null],"Q7.shear.s2":["linear",1,"point",null],"Q7.shear.s3":["constant",1,"point",null]}','sheet','lecturer@example.edu','scripts.csv','2026-12-20 07:26:00.757241');
INSERT INTO "entries" VALUES(4,1,'{"Q1.R":["160",1,"point",null],"Q1.M":["917.5",1,"point",null],"Q2.dsi":["C",1,"point",null],"Q2.why":["The stiffer members attract the larger share of the load.",1,"point",null],"Q3.thetaB":["-33.7 kNm²/EI",1,"point",null],"Q3.MBA":["28.1",1,"point",null],"Q3.RA":["38.7",1,"point",null],"Q4.vC":["-7.18 mm",1,"point",null],"Q4.thetaC":["-3.87",1,"point",null],"Q4.vB":["D",1,"point",null],"Q5.RA":["-83.2",1,"point",null],"Q5.RB":["203",1,"point",null],"Q5.shear.1":["-128.1 kN",1,"point",null],"Q5.shear.2":["-143.2",1,"point",null],"Q5.shear.3":["-143",1,"point",null],"Q5.shear.4":["-203.2",1,"point",null],"Q5.shear.5":["-203.2 kN",1,"point",null],"Q5.shear.s1":["linear",1,"point",null],"Q5.shear.s2":["constant",1,"point",null],"Q5.shear.s3":["linear",1,"point",null],"Q5.moment.1":["0",1,"point",null],"Q5.moment.2":["123 kNm",1,"point",null],"Q5.moment.3":["-283 kNm",1,"point",null],"Q5.moment.4":["498",1,"point",null],"Q5.moment.5":["968",1,"point",null],"Q5.moment.6":["-12700",1,"point",null],"Q5.moment.7":["1830",1,"point",null],"Q5.moment.s1":["parabolic",1,"point",null],"Q5.moment.s2":["linear",1,"point",null],"Q5.moment.s3":["linear",1,"point",null],"Q7.MCB":["25.06 kipft",1,"point",null],"Q7.MBA":["241",1,"point",null],"Q7.MAB":["-174 kipft",1,"point",null],"Q7.shear.1":["26.5 kip",1,"point",null],"Q7.shear.2":["-44.39 kip",1,"point",null],"Q7.shear.3":["-49.16",1,"point",null],"Q7.shear.4":["-34.84",1,"point",null],"Q7.shear.5":["8",1,"point",null],"Q7.shear.s1":["linear",1,"point",null],"Q7.shear.s2":["linear",1,"point",null],"Q7.shear.s3":["constant",1,"point",null]}','sheet','lecturer@example.edu','scripts.csv','2026-12-20 07:26:00.757241');
INSERT INTO "entries" VALUES(4,2,'{"Q1.R":["12,5",2,null,null]}','staff','lecturer@example.edu','','2026-12-20 07:26:00.794390');
INSERT INTO "entries" VALUES(6,1,'{"Q1.R":["156.75 kN",1,null,null],"Q2.M":["0",1,null,null]}','web','','','2026-12-20 07:26:01.622720');
CREATE TABLE exams (
	id TEXT NOT NULL, 
	course_id INTEGER NOT NULL, 
	title TEXT NOT NULL, 
	edition INTEGER NOT NULL, 
	items TEXT NOT NULL, 
	opens DATETIME, 
	closes DATETIME, 
	minutes DOUBLE, 
	timezone TEXT NOT NULL, 
	issued_at DATETIME NOT NULL, 
	released_at DATETIME, 
	CONSTRAINT pk_exams PRIMARY KEY (id), 
	CONSTRAINT fk_exams_course_id FOREIGN KEY(course_id) REFERENCES courses (id)
);
INSERT INTO "exams" VALUES('final',1,'Structural analysis, final',2,'{"Q1.R":"number","Q1.M":"number","Q2.dsi":"choice","Q2.why":"written","Q3.thetaB":"number","Q3.MBA":"number","Q3.RA":"number","Q4.vC":"number","Q4.thetaC":"number","Q4.vB":"choice","Q5.RA":"number","Q5.RB":"number","Q5.shear.1":"number","Q5.shear.2":"number","Q5.shear.3":"number","Q5.shear.4":"number","Q5.shear.5":"number","Q5.shear.s1":"shape","Q5.shear.s2":"shape","Q5.shear.s3":"shape","Q5.moment.1":"number","Q5.moment.2":"number","Q5.moment.3":"number","Q5.moment.4":"number","Q5.moment.5":"number","Q5.moment.6":"number","Q5.moment.7":"number","Q5.moment.s1":"shape","Q5.moment.s2":"shape","Q5.moment.s3":"shape","Q6.K.1.1":"number","Q6.K.1.2":"number","Q6.K.1.3":"number","Q6.K.2.1":"number","Q6.K.2.2":"number","Q6.K.2.3":"number","Q6.K.3.1":"number","Q6.K.3.2":"number","Q6.K.3.3":"number","Q6.sway":"number","Q6.thetaC":"number","Q6.MDC":"number","Q7.MCB":"number","Q7.MBA":"number","Q7.MAB":"number","Q7.shear.1":"number","Q7.shear.2":"number","Q7.shear.3":"number","Q7.shear.4":"number","Q7.shear.5":"number","Q7.shear.6":"number","Q7.shear.s1":"shape","Q7.shear.s2":"shape","Q7.shear.s3":"shape"}',NULL,NULL,NULL,'Europe/London','2026-12-20 07:26:00.473802','2026-12-20 07:26:01.524397');
INSERT INTO "exams" VALUES('quiz',1,'Quiz',1,'{"Q1.R":"number","Q1.M":"number","Q2.R":"number","Q2.M":"number"}',NULL,NULL,NULL,'Etc/UTC','2026-12-20 07:26:01.606737',NULL);
CREATE TABLE invitations (
	course_id INTEGER NOT NULL, 
	email TEXT NOT NULL, 
	role TEXT NOT NULL, 
	digest TEXT NOT NULL, 
	author TEXT NOT NULL, 
	expires DATETIME NOT NULL, 
	CONSTRAINT pk_invitations PRIMARY KEY (course_id, email), 
	CONSTRAINT fk_invitations_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	CONSTRAINT uq_invitations_digest UNIQUE (digest)
);
INSERT INTO "invitations" VALUES(1,'colleague@example.edu','instructor','fa278ca1109e89bdab08469083d5611d9c6064e1a8ac6497edb96501809da25c','lecturer@example.edu','2026-12-27 07:26:00.266995');
CREATE TABLE jobs (
	id TEXT NOT NULL, 
	course_id INTEGER NOT NULL, 
	exam_id TEXT, 
	kind TEXT NOT NULL, 
	arguments TEXT NOT NULL, 
	state TEXT NOT NULL, 
	stage TEXT NOT NULL, 
	done INTEGER NOT NULL, 
	total INTEGER NOT NULL, 
	message TEXT NOT NULL, 
	result TEXT, 
	output_id TEXT, 
	author TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	heartbeat_at DATETIME NOT NULL, 
	finished_at DATETIME, 
	CONSTRAINT pk_jobs PRIMARY KEY (id), 
	CONSTRAINT fk_jobs_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	CONSTRAINT fk_jobs_output_id FOREIGN KEY(output_id) REFERENCES uploads (id) ON DELETE SET NULL
);
INSERT INTO "jobs" VALUES('w22ewi5nda2bzymv2bhiskb6e45k3bgx',1,'final','fill','{"upload":"qmyut7rcpneil34fqgacubmuoektqoc3"}','done','Starting',0,0,'','{"name":"odd.bin"}','qmyut7rcpneil34fqgacubmuoektqoc3','lecturer@example.edu','2026-12-20 07:26:01.585501','2026-12-20 07:26:01.588604','2026-12-20 07:26:01.587955');
CREATE TABLE logins (
	digest TEXT NOT NULL, 
	login_token TEXT NOT NULL, 
	expires DATETIME NOT NULL, 
	CONSTRAINT pk_logins PRIMARY KEY (digest)
);
INSERT INTO "logins" VALUES('f492214deee4c3d99fe5051fce61a3ef71597bdad8bd31a5a37ddb7146fe1be4','jkpeqyijlr5ynvkfsoeyl3gvq5zenj6f','2026-12-21 07:26:00.239999');
CREATE TABLE marks (
	paper_id INTEGER NOT NULL, 
	revision INTEGER NOT NULL, 
	edition INTEGER NOT NULL, 
	marks TEXT NOT NULL, 
	CONSTRAINT pk_marks PRIMARY KEY (paper_id), 
	CONSTRAINT fk_marks_paper_id FOREIGN KEY(paper_id) REFERENCES papers (id) ON DELETE CASCADE
);
INSERT INTO "marks" VALUES(1,2,2,'{"Q1.R":["unreadable","0","“see” is not a number, a unit or a direction. Give one number, such as -12.5, with its unit if you wish.",null,null],"Q1.M":["wrong","0","",null,593.0],"Q2.dsi":["correct","1","",null,null],"Q2.why":["manual","0","",null,null],"Q3.thetaB":["correct","4","",null,2.664],"Q3.MBA":["correct","3","",null,82.78],"Q3.RA":["correct","3","",null,53.61],"Q4.vC":["correct","4","",null,-16.6],"Q4.thetaC":["wrong","0","The size is right, but the sign is wrong: anticlockwise is positive here.","sign",5.138],"Q4.vB":["wrong","0","",null,null],"Q5.RA":["wrong","0","",null,17.7],"Q5.RB":["wrong","0","",null,-78.3],"Q5.shear.1":["follow_through","9/20","Follows from your RA = 17.7 kN, which gives 17.7 kN.",null,17.75],"Q5.shear.2":["wrong","0","",null,-15.0],"Q5.shear.3":["follow_through","9/20","Follows from your RA = 17.7 kN, which gives −18.3 kN.",null,-18.3],"Q5.shear.4":["wrong","0","",null,78.25],"Q5.shear.5":["follow_through","9/20","Follows from your RA = 17.7 kN, which gives −78.3 kN.",null,-78.3],"Q5.shear.s1":["wrong","0","",null,null],"Q5.shear.s2":["correct","9/20","",null,null],"Q5.shear.s3":["correct","9/20","",null,null],"Q5.moment.1":["correct","12/25","",null,0.0],"Q5.moment.2":["wrong","0","",null,-19.68],"Q5.moment.3":["wrong","0","",null,1.82],"Q5.moment.4":["wrong","0","",null,-39.86],"Q5.moment.5":["follow_through","12/25","Follows from your RA = 17.7 kN, which gives −65.4 kN·m.",null,-65.04],"Q5.moment.6":["wrong","0","",null,120.8],"Q5.moment.7":["wrong","0","",null,-152.7],"Q5.moment.s1":["wrong","0","",null,null],"Q5.moment.s2":["correct","12/25","",null,null],"Q5.moment.s3":["wrong","0","",null,null],"Q7.MCB":["correct","7/10","",null,20.0],"Q7.MBA":["correct","14/5","",null,144.4],"Q7.MAB":["correct","7/10","",null,-27.8],"Q7.shear.1":["correct","14/45","",null,14.17],"Q7.shear.2":["correct","14/45","",null,-25.83],"Q7.shear.3":["correct","14/45","",null,32.4],"Q7.shear.4":["correct","14/45","",null,-23.6],"Q7.shear.5":["correct","14/45","",null,4.0],"Q7.shear.6":["wrong","0","",null,3.25],"Q7.shear.s1":["correct","14/45","",null,null],"Q7.shear.s2":["correct","14/45","",null,null],"Q7.shear.s3":["correct","14/45","",null,null]}');
INSERT INTO "marks" VALUES(2,2,2,'{"Q1.R":["correct","2","",null,54.0],"Q1.M":["wrong","0","",null,243.0],"Q2.dsi":["wrong","0","",null,null],"Q2.why":["manual","0","",null,null],"Q3.thetaB":["correct","4","",null,129.2],"Q3.MBA":["wrong","0","",null,-79.5],"Q3.RA":["follow_through","3","Follows from your MBA = −79.5 kN·m, which gives 44.67 kN.",null,44.66],"Q4.vC":["wrong","0","",null,-11.37],"Q4.thetaC":["blank","0","",null,null],"Q4.vB":["correct","2","",null,null],"Q5.RA":["correct","12/5","",null,51.9],"Q5.RB":["correct","6/5","",null,52.15],"Q5.shear.1":["correct","9/20","",null,51.85],"Q5.shear.2":["correct","9/20","",null,-2.15],"Q5.shear.3":["correct","9/20","",null,-2.15],"Q5.shear.4":["wrong","0","",null,-78.8],"Q5.shear.5":["wrong","0","",null,-33.2],"Q5.shear.s1":["correct","9/20","",null,null],"Q5.shear.s2":["correct","9/20","",null,null],"Q5.shear.s3":["wrong","0","",null,null],"Q5.moment.1":["blank","0","",null,null],"Q5.moment.2":["correct","12/25","",null,86.29],"Q5.moment.3":["correct","12/25","",null,112.0],"Q5.moment.4":["correct","12/25","",null,108.1],"Q5.moment.5":["wrong","0","",null,150.6],"Q5.moment.6":["correct","12/25","",null,52.15],"Q5.moment.7":["correct","12/25","",null,0.0],"Q5.moment.s1":["blank","0","",null,null],"Q5.moment.s2":["wrong","0","",null,null],"Q5.moment.s3":["wrong","0","",null,null],"Q7.MCB":["wrong","0","",null,87.0],"Q7.MBA":["wrong","0","",null,144.0],"Q7.MAB":["wrong","0","",null,109.0],"Q7.shear.1":["wrong","0","",null,15.3],"Q7.shear.2":["follow_through","14/45","Follows from your MBA = 144 kip·ft, MAB = 109 kip·ft, which gives −44.5 kip.",null,-44.5],"Q7.shear.3":["follow_through","14/45","Follows from your MBA = 144 kip·ft, MAB = 109 kip·ft, which gives 44.89 kip.",null,44.91],"Q7.shear.4":["follow_through","14/45","Follows from your MBA = 144 kip·ft, MAB = 109 kip·ft, which gives −39.11 kip.",null,-39.09],"Q7.shear.5":["wrong","0","",null,13.83],"Q7.shear.6":["correct","14/45","",null,9.0],"Q7.shear.s1":["wrong","0","",null,null],"Q7.shear.s2":["correct","14/45","",null,null],"Q7.shear.s3":["correct","14/45","",null,null]}');
INSERT INTO "marks" VALUES(3,1,2,'{"Q1.R":["correct","2","",null,172.0],"Q1.M":["wrong","0","",null,688.0],"Q2.dsi":["correct","1","",null,null],"Q2.why":["manual","0","",null,null],"Q3.thetaB":["wrong","0","",null,-51.4],"Q3.MBA":["blank","0","",null,null],"Q3.RA":["correct","3","",null,58.67],"Q4.vC":["correct","4","",null,-8.867],"Q4.thetaC":["wrong","0","",null,-2.33],"Q4.vB":["correct","2","",null,null],"Q5.RA":["wrong","0","This is what comes out if the pinned end B is taken as fixed.","pin_as_fixed",81.13],"Q5.RB":["follow_through","6/5","Follows from your RA = 81.13 kN, which gives 43.87 kN.",null,43.9],"Q5.shear.1":["follow_through","9/20","Follows from your RA = 81.13 kN, which gives 81.13 kN.",null,81.13],"Q5.shear.2":["follow_through","9/20","Follows from your RA = 81.13 kN, which gives 31.13 kN.",null,31.1],"Q5.shear.3":["follow_through","9/20","Follows from your RA = 81.13 kN, which gives 31.13 kN.",null,31.1],"Q5.shear.4":["follow_through","9/20","Follows from your RA = 81.13 kN, which gives −43.87 kN.",null,-43.9],"Q5.shear.5":["follow_through","9/20","Follows from your RA = 81.13 kN, which gives −43.87 kN.",null,-43.87],"Q5.shear.s1":["correct","9/20","",null,null],"Q5.shear.s2":["correct","9/20","",null,null],"Q5.shear.s3":["correct","9/20","",null,null],"Q5.moment.1":["correct","12/25","",null,0.0],"Q5.moment.2":["follow_through","12/25","Follows from your RA = 81.13 kN, which gives 85.79 kN·m.",null,85.8],"Q5.moment.3":["follow_through","12/25","Follows from your RA = 81.13 kN, which gives 140.3 kN·m.",null,140.0],"Q5.moment.4":["follow_through","12/25","Follows from your RA = 81.13 kN, which gives 163.7 kN·m.",null,163.7],"Q5.moment.5":["follow_through","12/25","Follows from your RA = 81.13 kN, which gives 187 kN·m.",null,187.0],"Q5.moment.6":["follow_through","12/25","Follows from your RA = 81.13 kN, which gives 11.54 kN·m.",null,11.56],"Q5.moment.7":["follow_through","12/25","Follows from your RA = 81.13 kN, which gives −163.9 kN·m.",null,-163.9],"Q5.moment.s1":["correct","12/25","",null,null],"Q5.moment.s2":["correct","12/25","",null,null],"Q5.moment.s3":["wrong","0","",null,null],"Q7.MCB":["correct","7/10","",null,35.0],"Q7.MBA":["correct","14/5","",null,109.0],"Q7.MAB":["correct","7/10","",null,-46.97],"Q7.shear.1":["correct","14/45","",null,19.1],"Q7.shear.2":["correct","14/45","",null,-25.9],"Q7.shear.3":["correct","14/45","",null,30.84],"Q7.shear.4":["correct","14/45","",null,-24.16],"Q7.shear.5":["correct","14/45","",null,5.0],"Q7.shear.6":["correct","14/45","",null,5.0],"Q7.shear.s1":["correct","14/45","",null,null],"Q7.shear.s2":["correct","14/45","",null,null],"Q7.shear.s3":["correct","14/45","",null,null]}');
INSERT INTO "marks" VALUES(4,2,2,'{"Q1.R":["wrong","0","",null,12.5],"Q1.M":["wrong","0","",null,917.5],"Q2.dsi":["correct","1","",null,null],"Q2.why":["manual","0","",null,null],"Q3.thetaB":["wrong","0","The size is right, but the sign is wrong: clockwise is positive here.","sign",-33.7],"Q3.MBA":["follow_through","3","Follows from your thetaB = −33.7 kN·m²/EI, which gives 28.16 kN·m.",null,28.1],"Q3.RA":["follow_through","3","Follows from your MBA = 28.1 kN·m, which gives 38.76 kN.",null,38.7],"Q4.vC":["wrong","0","",null,-7.18],"Q4.thetaC":["correct","4","",null,-3.87],"Q4.vB":["correct","2","",null,null],"Q5.RA":["wrong","0","The size is right, but the sign is wrong: upward is positive here.","sign",-83.2],"Q5.RB":["follow_through","6/5","Follows from your RA = −83.2 kN, which gives 203.2 kN.",null,203.0],"Q5.shear.1":["wrong","0","",null,-128.1],"Q5.shear.2":["follow_through","9/20","Follows from your RA = −83.2 kN, which gives −143.2 kN.",null,-143.2],"Q5.shear.3":["follow_through","9/20","Follows from your RA = −83.2 kN, which gives −143.2 kN.",null,-143.0],"Q5.shear.4":["follow_through","9/20","Follows from your RA = −83.2 kN, which gives −203.2 kN.",null,-203.2],"Q5.shear.5":["follow_through","9/20","Follows from your RA = −83.2 kN, which gives −203.2 kN.",null,-203.2],"Q5.shear.s1":["correct","9/20","",null,null],"Q5.shear.s2":["correct","9/20","",null,null],"Q5.shear.s3":["wrong","0","",null,null],"Q5.moment.1":["correct","12/25","",null,0.0],"Q5.moment.2":["wrong","0","",null,123.0],"Q5.moment.3":["follow_through","12/25","Follows from your RA = −83.2 kN, which gives −283 kN·m.",null,-283.0],"Q5.moment.4":["wrong","0","",null,498.0],"Q5.moment.5":["wrong","0","",null,968.0],"Q5.moment.6":["wrong","0","",null,-12700.0],"Q5.moment.7":["wrong","0","",null,1830.0],"Q5.moment.s1":["correct","12/25","",null,null],"Q5.moment.s2":["correct","12/25","",null,null],"Q5.moment.s3":["correct","12/25","",null,null],"Q7.MCB":["wrong","0","",null,25.06],"Q7.MBA":["correct","14/5","",null,241.0],"Q7.MAB":["correct","7/10","",null,-174.0],"Q7.shear.1":["wrong","0","",null,26.5],"Q7.shear.2":["correct","14/45","",null,-44.39],"Q7.shear.3":["wrong","0","The size is right, but the sign is wrong.","sign",-49.16],"Q7.shear.4":["correct","14/45","",null,-34.84],"Q7.shear.5":["correct","14/45","",null,8.0],"Q7.shear.6":["blank","0","",null,null],"Q7.shear.s1":["correct","14/45","",null,null],"Q7.shear.s2":["correct","14/45","",null,null],"Q7.shear.s3":["correct","14/45","",null,null]}');
CREATE TABLE overrides (
	paper_id INTEGER NOT NULL, 
	item TEXT NOT NULL, 
	score TEXT NOT NULL, 
	out_of TEXT NOT NULL, 
	answer TEXT NOT NULL, 
	criteria TEXT, 
	reason TEXT NOT NULL, 
	author TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT pk_overrides PRIMARY KEY (paper_id, item), 
	CONSTRAINT fk_overrides_paper_id FOREIGN KEY(paper_id) REFERENCES papers (id) ON DELETE CASCADE
);
INSERT INTO "overrides" VALUES(3,'Q1.M','5/3','3','688',NULL,'Method','lecturer@example.edu','2026-12-20 07:26:00.769080');
INSERT INTO "overrides" VALUES(1,'Q2.why','2','3','The ends hog,
so θ = 0 there.','[1]','Meets 1 of the rubric''s 2 lines','lecturer@example.edu','2026-12-20 07:26:00.781163');
CREATE TABLE papers (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	exam_id TEXT NOT NULL, 
	enrolment_id INTEGER NOT NULL, 
	seat INTEGER NOT NULL, 
	questions TEXT NOT NULL, 
	token TEXT NOT NULL, 
	access_code TEXT NOT NULL, 
	revision INTEGER NOT NULL, 
	answers TEXT NOT NULL, 
	started_at DATETIME, 
	saved_at DATETIME, 
	submitted_at DATETIME, 
	receipt TEXT, 
	extra_minutes INTEGER NOT NULL, 
	opens DATETIME, 
	closes DATETIME, 
	reopened_until DATETIME, 
	CONSTRAINT fk_papers_enrolment_id FOREIGN KEY(enrolment_id) REFERENCES enrolments (id) ON DELETE CASCADE, 
	CONSTRAINT fk_papers_exam_id FOREIGN KEY(exam_id) REFERENCES exams (id) ON DELETE CASCADE, 
	CONSTRAINT uq_papers_exam_id_enrolment_id UNIQUE (exam_id, enrolment_id), 
	CONSTRAINT uq_papers_exam_id_seat UNIQUE (exam_id, seat), 
	CONSTRAINT uq_papers_token UNIQUE (token)
);
INSERT INTO "papers" VALUES(1,'final',1,1,'["Q1","Q2","Q3","Q4","Q5","Q7"]','kimoptb65ujndha4xpikugz4mv2eyh76','NCHZ-233Y',2,'{"Q1.M":["593",2,null,null],"Q2.why":["The ends hog,\nso θ = 0 there.",2,null,null],"Q1.R":["see my working",2,null,null],"Q2.dsi":["C",2,null,null],"Q3.thetaB":["2.664 kNm²/EI",2,null,null],"Q3.MBA":["82.78",2,null,null],"Q3.RA":["53.61",2,null,null],"Q4.vC":["-16.6",2,null,null],"Q4.thetaC":["5.138",2,null,null],"Q4.vB":["A",2,null,null],"Q5.RA":["17.7",2,null,null],"Q5.RB":["-78.3 kN",2,null,null],"Q5.shear.1":["17.75",2,null,null],"Q5.shear.2":["-15 kN",2,null,null],"Q5.shear.3":["-18.3",2,null,null],"Q5.shear.4":["78.25",2,null,null],"Q5.shear.5":["-78.3",2,null,null],"Q5.shear.s1":["parabolic",2,null,null],"Q5.shear.s2":["constant",2,null,null],"Q5.shear.s3":["constant",2,null,null],"Q5.moment.1":["0",2,null,null],"Q5.moment.2":["-19.68",2,null,null],"Q5.moment.3":["1.82 kNm",2,null,null],"Q5.moment.4":["-39.86 kNm",2,null,null],"Q5.moment.5":["-65.04 kNm",2,null,null],"Q5.moment.6":["120.8 kNm",2,null,null],"Q5.moment.7":["-152.7",2,null,null],"Q5.moment.s1":["linear",2,null,null],"Q5.moment.s2":["linear",2,null,null],"Q5.moment.s3":["parabolic",2,null,null],"Q7.MCB":["20 kipft",2,null,null],"Q7.MBA":["144.4",2,null,null],"Q7.MAB":["-27.8",2,null,null],"Q7.shear.1":["14.17 kip",2,null,null],"Q7.shear.2":["-25.83",2,null,null],"Q7.shear.3":["32.4",2,null,null],"Q7.shear.4":["-23.6 kip",2,null,null],"Q7.shear.5":["4",2,null,null],"Q7.shear.6":["3.25 kip",2,null,null],"Q7.shear.s1":["linear",2,null,null],"Q7.shear.s2":["linear",2,null,null],"Q7.shear.s3":["constant",2,null,null]}','2026-12-20 07:26:00.645163','2026-12-20 07:26:00.657598','2026-12-20 07:26:00.659027','C8B9-4425-3A74',0,NULL,NULL,NULL);
INSERT INTO "papers" VALUES(2,'final',2,2,'["Q1","Q2","Q3","Q4","Q5","Q7"]','tltxeoup4eumeo4x2gbdom6l4kvrykvw','QY3J-UCA6',2,'{"Q1.M":["243 kNm",2,null,null],"Q2.why":["The ends hog,\nso θ = 0 there.",2,null,null],"Q1.R":["54 kN",2,null,null],"Q2.dsi":["A",2,null,null],"Q3.thetaB":["129.2 kNm²/EI",2,null,null],"Q3.MBA":["-79.5",2,null,null],"Q3.RA":["44.66",2,null,null],"Q4.vC":["-11.37",2,null,null],"Q4.vB":["D",2,null,null],"Q5.RA":["51.9",2,null,null],"Q5.RB":["52.15",2,null,null],"Q5.shear.1":["51.85",2,null,null],"Q5.shear.2":["-2.15 kN",2,null,null],"Q5.shear.3":["-2.15",2,null,null],"Q5.shear.4":["-78.8 kN",2,null,null],"Q5.shear.5":["-33.2",2,null,null],"Q5.shear.s1":["linear",2,null,null],"Q5.shear.s2":["constant",2,null,null],"Q5.shear.s3":["linear",2,null,null],"Q5.moment.2":["86.29 kNm",2,null,null],"Q5.moment.3":["112 kNm",2,null,null],"Q5.moment.4":["108.1 kNm",2,null,null],"Q5.moment.5":["150.6",2,null,null],"Q5.moment.6":["52.15",2,null,null],"Q5.moment.7":["0 kNm",2,null,null],"Q5.moment.s2":["parabolic",2,null,null],"Q5.moment.s3":["parabolic",2,null,null],"Q7.MCB":["87 kipft",2,null,null],"Q7.MBA":["144 kipft",2,null,null],"Q7.MAB":["109 kipft",2,null,null],"Q7.shear.1":["15.3 kip",2,null,null],"Q7.shear.2":["-44.5",2,null,null],"Q7.shear.3":["44.91",2,null,null],"Q7.shear.4":["-39.09 kip",2,null,null],"Q7.shear.5":["13.83 kip",2,null,null],"Q7.shear.6":["9",2,null,null],"Q7.shear.s1":["parabolic",2,null,null],"Q7.shear.s2":["linear",2,null,null],"Q7.shear.s3":["constant",2,null,null]}','2026-12-20 07:26:00.663807','2026-12-20 07:26:00.667792','2026-12-20 07:26:00.671806','99F5-85D2-4B49',15,NULL,NULL,NULL);
INSERT INTO "papers" VALUES(3,'final',3,3,'["Q1","Q2","Q3","Q4","Q5","Q7"]','mcbmqrgahihhn57hpghqm3azo3rab2wx','SYYF-NWX8',1,'{"Q1.R":["172",1,"point",null],"Q1.M":["688",1,"point",null],"Q2.dsi":["B",1,"point",null],"Q2.why":["The stiffer members attract the larger share of the load.",1,"point",null],"Q3.thetaB":["-51.4",1,"point",null],"Q3.RA":["58.67 kN",1,"point",null],"Q4.vC":["-8.867",1,"point",null],"Q4.thetaC":["-2.33",1,"point",null],"Q4.vB":["B",1,"point",null],"Q5.RA":["81.13",1,"point",null],"Q5.RB":["43.9",1,"point",null],"Q5.shear.1":["81.13 kN",1,"point",null],"Q5.shear.2":["31.1 kN",1,"point",null],"Q5.shear.3":["31.1",1,"point",null],"Q5.shear.4":["-43.9 kN",1,"point",null],"Q5.shear.5":["-43.87",1,"point",null],"Q5.shear.s1":["linear",1,"point",null],"Q5.shear.s2":["constant",1,"point",null],"Q5.shear.s3":["constant",1,"point",null],"Q5.moment.1":["0 kNm",1,"point",null],"Q5.moment.2":["85.8",1,"point",null],"Q5.moment.3":["140",1,"point",null],"Q5.moment.4":["163.7 kNm",1,"point",null],"Q5.moment.5":["187",1,"point",null],"Q5.moment.6":["11.56 kNm",1,"point",null],"Q5.moment.7":["-163.9",1,"point",null],"Q5.moment.s1":["parabolic",1,"point",null],"Q5.moment.s2":["linear",1,"point",null],"Q5.moment.s3":["parabolic",1,"point",null],"Q7.MCB":["35 kipft",1,"point",null],"Q7.MBA":["109",1,"point",null],"Q7.MAB":["-46.97",1,"point",null],"Q7.shear.1":["19.1",1,"point",null],"Q7.shear.2":["-25.9",1,"point",null],"Q7.shear.3":["30.84",1,"point",null],"Q7.shear.4":["-24.16 kip",1,"point",null],"Q7.shear.5":["5",1,"point",null],"Q7.shear.6":["5",1,"point",null],"Q7.shear.s1":["linear",1,"point",null],"Q7.shear.s2":["linear",1,"point",null],"Q7.shear.s3":["constant",1,"point",null]}',NULL,NULL,NULL,NULL,0,NULL,NULL,NULL);
INSERT INTO "papers" VALUES(4,'final',4,4,'["Q1","Q2","Q3","Q4","Q5","Q7"]','zm6zdkimuh7xprpzi75t3b2uq3neok62','27W6-UUFS',2,'{"Q1.R":["12,5",2,null,null],"Q1.M":["917.5",1,"point",null],"Q2.dsi":["C",1,"point",null],"Q2.why":["The stiffer members attract the larger share of the load.",1,"point",null],"Q3.thetaB":["-33.7 kNm²/EI",1,"point",null],"Q3.MBA":["28.1",1,"point",null],"Q3.RA":["38.7",1,"point",null],"Q4.vC":["-7.18 mm",1,"point",null],"Q4.thetaC":["-3.87",1,"point",null],"Q4.vB":["D",1,"point",null],"Q5.RA":["-83.2",1,"point",null],"Q5.RB":["203",1,"point",null],"Q5.shear.1":["-128.1 kN",1,"point",null],"Q5.shear.2":["-143.2",1,"point",null],"Q5.shear.3":["-143",1,"point",null],"Q5.shear.4":["-203.2",1,"point",null],"Q5.shear.5":["-203.2 kN",1,"point",null],"Q5.shear.s1":["linear",1,"point",null],"Q5.shear.s2":["constant",1,"point",null],"Q5.shear.s3":["linear",1,"point",null],"Q5.moment.1":["0",1,"point",null],"Q5.moment.2":["123 kNm",1,"point",null],"Q5.moment.3":["-283 kNm",1,"point",null],"Q5.moment.4":["498",1,"point",null],"Q5.moment.5":["968",1,"point",null],"Q5.moment.6":["-12700",1,"point",null],"Q5.moment.7":["1830",1,"point",null],"Q5.moment.s1":["parabolic",1,"point",null],"Q5.moment.s2":["linear",1,"point",null],"Q5.moment.s3":["linear",1,"point",null],"Q7.MCB":["25.06 kipft",1,"point",null],"Q7.MBA":["241",1,"point",null],"Q7.MAB":["-174 kipft",1,"point",null],"Q7.shear.1":["26.5 kip",1,"point",null],"Q7.shear.2":["-44.39 kip",1,"point",null],"Q7.shear.3":["-49.16",1,"point",null],"Q7.shear.4":["-34.84",1,"point",null],"Q7.shear.5":["8",1,"point",null],"Q7.shear.s1":["linear",1,"point",null],"Q7.shear.s2":["linear",1,"point",null],"Q7.shear.s3":["constant",1,"point",null]}',NULL,NULL,NULL,NULL,0,NULL,NULL,NULL);
INSERT INTO "papers" VALUES(5,'final',5,5,'["Q1","Q2","Q3","Q4","Q5","Q7"]','7h4mcnd2pon3awb6iirh74wwhgbcjp3x','8TKJ-AD8D',0,'{}',NULL,NULL,NULL,NULL,0,NULL,NULL,NULL);
INSERT INTO "papers" VALUES(6,'quiz',1,1,'["Q1","Q2"]','xzuswn4gvl6n2wh4xpjr4vhpdnw6wgua','6JD6-HDGQ',1,'{"Q1.R":["156.75 kN",1,null,null],"Q2.M":["0",1,null,null]}','2026-12-20 07:26:01.622720','2026-12-20 07:26:01.622720',NULL,NULL,0,NULL,NULL,NULL);
INSERT INTO "papers" VALUES(7,'quiz',2,2,'["Q1","Q2"]','z3xcalouwmaf6iayuz73wbmlpu2ney62','YPTP-4DT7',0,'{}',NULL,NULL,NULL,NULL,0,NULL,NULL,NULL);
CREATE TABLE practice_questions (
	course_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	author TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT pk_practice_questions PRIMARY KEY (course_id, name), 
	CONSTRAINT fk_practice_questions_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE
);
INSERT INTO "practice_questions" VALUES(1,'two-bar-joint','lecturer@example.edu','2026-12-20 07:26:01.559171');
CREATE TABLE question_versions (
	question_id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	title TEXT NOT NULL, 
	source TEXT NOT NULL, 
	files TEXT NOT NULL, 
	author TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT pk_question_versions PRIMARY KEY (question_id, number), 
	CONSTRAINT fk_question_versions_question_id FOREIGN KEY(question_id) REFERENCES saved_questions (id) ON DELETE CASCADE
);
INSERT INTO "question_versions" VALUES(1,1,'Simply supported beam','format: 1
title: Simply supported beam
parameters:
  L: {from: 5, to: 12, step: 0.5}
  w: {from: 6, to: 60, step: 1}
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
  supports: {A: pin, B: roller}
  loads:
    - {member: AB, wy: -w}
text: A span of {{L}} m carries {{w}} kN/m.
parts:
  - {id: R, ask: Reaction at A, answer: "Ry(A)", marks: 2}
  - {id: M, ask: Moment at midspan, answer: "R * L / 2", marks: 3}
image: {file: span.png, description: A simple span}
','{"span.png":"iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg=="}','lecturer@example.edu','2026-12-20 07:26:00.283965');
INSERT INTO "question_versions" VALUES(1,2,'Simply supported beam','format: 1
title: Simply supported beam
parameters:
  L: {from: 5, to: 12, step: 0.5}
  w: {from: 6, to: 60, step: 1}
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
  supports: {A: pin, B: roller}
  loads:
    - {member: AB, wy: -w}
text: A span of {{L}} m carries {{w}} kN/m.
parts:
  - {id: R, ask: Reaction at A, answer: "Ry(A)", marks: 2}
  - {id: M, ask: Moment at midspan, answer: "R * L / 4", marks: 3}
image: {file: span.png, description: A simple span}
','{"span.png":"iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg=="}','lecturer@example.edu','2026-12-20 07:26:00.291448');
CREATE TABLE rulings (
	exam_id TEXT NOT NULL, 
	item TEXT NOT NULL, 
	kind TEXT NOT NULL, 
	reason TEXT NOT NULL, 
	author TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT pk_rulings PRIMARY KEY (exam_id, item), 
	CONSTRAINT fk_rulings_exam_id FOREIGN KEY(exam_id) REFERENCES exams (id) ON DELETE CASCADE
);
INSERT INTO "rulings" VALUES('final','Q2.dsi','void','Ambiguous','lecturer@example.edu','2026-12-20 07:26:00.807503');
INSERT INTO "rulings" VALUES('final','Q7.MCB','full_marks','Misprinted','lecturer@example.edu','2026-12-20 07:26:01.514376');
CREATE TABLE saved_questions (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	course_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	archived BOOLEAN NOT NULL, 
	CONSTRAINT fk_saved_questions_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	CONSTRAINT uq_saved_questions_course_id_name UNIQUE (course_id, name)
);
INSERT INTO "saved_questions" VALUES(1,1,'beam',0);
CREATE TABLE settings (
	name TEXT NOT NULL, 
	value TEXT NOT NULL, 
	CONSTRAINT pk_settings PRIMARY KEY (name)
);
INSERT INTO "settings" VALUES('secret_key','4872b7440d261b56d1244fbd71226be2e9c6ff940c2846bed46e55a64768840d');
CREATE TABLE staff (
	course_id INTEGER NOT NULL, 
	user_id INTEGER NOT NULL, 
	role TEXT NOT NULL, 
	CONSTRAINT pk_staff PRIMARY KEY (course_id, user_id), 
	CONSTRAINT fk_staff_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	CONSTRAINT fk_staff_user_id FOREIGN KEY(user_id) REFERENCES users (id) ON DELETE CASCADE
);
INSERT INTO "staff" VALUES(1,1,'instructor');
INSERT INTO "staff" VALUES(1,2,'assistant');
CREATE TABLE throttles (
	account TEXT NOT NULL, 
	failures INTEGER NOT NULL, 
	since DATETIME NOT NULL, 
	blocked_until DATETIME, 
	CONSTRAINT pk_throttles PRIMARY KEY (account)
);
INSERT INTO "throttles" VALUES('3da50ae40e1d3353dd5ed421a6c64e8b9eb36fa45e8c6d20c4830e376a0c3a47',1,'2026-12-20 07:26:01.564065',NULL);
CREATE TABLE upload_pieces (
	upload_id TEXT NOT NULL, 
	number INTEGER NOT NULL, 
	data BLOB NOT NULL, 
	CONSTRAINT pk_upload_pieces PRIMARY KEY (upload_id, number), 
	CONSTRAINT fk_upload_pieces_upload_id FOREIGN KEY(upload_id) REFERENCES uploads (id) ON DELETE CASCADE
);
INSERT INTO "upload_pieces" VALUES('qmyut7rcpneil34fqgacubmuoektqoc3',0,X'000102030405060708090A0B0C0D0E0F101112131415161718191A1B1C1D1E1F202122232425262728292A2B2C2D2E2F303132333435363738393A3B3C3D3E3F404142434445464748494A4B4C4D4E4F505152535455565758595A5B5C5D5E5F606162636465666768696A6B6C6D6E6F707172737475767778797A7B7C7D7E7F808182838485868788898A8B8C8D8E8F909192939495969798999A9B9C9D9E9FA0A1A2A3A4A5A6A7A8A9AAABACADAEAFB0B1B2B3B4B5B6B7B8B9BABBBCBDBEBFC0C1C2C3C4C5C6C7C8C9CACBCCCDCECFD0D1D2D3D4D5D6D7D8D9DADBDCDDDEDFE0E1E2E3E4E5E6E7E8E9EAEBECEDEEEFF0F1F2F3F4F5F6F7F8F9FAFBFCFDFEFF');
CREATE TABLE uploads (
	id TEXT NOT NULL, 
	course_id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	size INTEGER NOT NULL, 
	author TEXT NOT NULL, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT pk_uploads PRIMARY KEY (id), 
	CONSTRAINT fk_uploads_course_id FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE
);
INSERT INTO "uploads" VALUES('qmyut7rcpneil34fqgacubmuoektqoc3',1,'odd.bin',256,'lecturer@example.edu','2026-12-20 07:26:01.577716');
CREATE TABLE users (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	email TEXT NOT NULL, 
	name TEXT NOT NULL, 
	password_hash TEXT, 
	login_token TEXT NOT NULL, 
	admin BOOLEAN NOT NULL, 
	disabled BOOLEAN NOT NULL, 
	invitation TEXT, 
	invitation_expires DATETIME, 
	created_at DATETIME NOT NULL, 
	CONSTRAINT uq_users_email UNIQUE (email), 
	CONSTRAINT uq_users_invitation UNIQUE (invitation), 
	CONSTRAINT uq_users_login_token UNIQUE (login_token)
);
INSERT INTO "users" VALUES(1,'lecturer@example.edu','Lecturer','scrypt:32768:8:1$PaEFWEQp8dnSb5uJ$f3b6ec3e29b634d2f569f7c8ac4c0e3e14601430fad938657fc7c67f4da051a3a3cfdadbf57bd192e7196b6b597aae9c588e4455370cb7e46d7c3807a0967219','jkpeqyijlr5ynvkfsoeyl3gvq5zenj6f',1,0,NULL,NULL,'2026-12-20 07:26:00.232593');
INSERT INTO "users" VALUES(2,'assistant@example.edu','Assistant',NULL,'3r6pdiglx7kkqyrbpbwsmdppupcawecz',0,0,NULL,NULL,'2026-12-20 07:26:00.257232');
CREATE TABLE variants (
	paper_id INTEGER NOT NULL, 
	edition INTEGER NOT NULL, 
	questions TEXT NOT NULL, 
	CONSTRAINT pk_variants PRIMARY KEY (paper_id, edition), 
	CONSTRAINT fk_variants_paper_id FOREIGN KEY(paper_id) REFERENCES papers (id) ON DELETE CASCADE
);
INSERT INTO "variants" VALUES(1,1,'{"Q1":{"parameters":{"L":11.0,"w":11.0},"keys":{"R":60.5,"M":332.75},"scales":{"R":60.5,"M":332.75},"shown":{}},"Q2":{"parameters":{},"keys":{"dsi":4.0,"why":0.0},"scales":{"dsi":0.0,"why":0.0},"shown":{"dsi.order":[0.0,1.0,2.0]}},"Q3":{"parameters":{"L1":4.5,"L2":5.0,"w":32.0,"P":90.0},"keys":{"thetaB":2.664473684210495,"MBA":82.77631578947367,"RA":53.60526315789474},"scales":{"thetaB":2.664473684210495,"MBA":82.77631578947367,"RA":53.60526315789474},"shown":{}},"Q4":{"parameters":{"a":3.0,"b":2.0,"w":14.0,"P":24.0,"EI":40000.0},"keys":{"vC":-16.646874999999998,"thetaC":-5.1375,"vB":2.0},"scales":{"vB":0.0,"vC":16.646874999999998,"thetaC":5.1375},"shown":{"vB.order":[1.0,0.0,3.0,2.0],"vB.values":[-7.17,-14.3,-10.8,-3.59]}},"Q5":{"parameters":{"L":10.0,"a":4.5,"b":8.0,"w":8.0,"P":60.0},"keys":{"RA":39.89999999999999,"RB":56.10000000000001,"shear.1":39.89999999999999,"shear.2":3.8999999999999915,"shear.3":3.8999999999999915,"shear.4":-56.10000000000001,"shear.5":-56.10000000000001,"shear.s1":1.0,"shear.s2":0.0,"shear.s3":0.0,"moment.1":0.0,"moment.2":69.52499999999998,"moment.3":98.54999999999995,"moment.4":105.37499999999994,"moment.5":112.19999999999993,"moment.6":56.09999999999992,"moment.7":0.0,"moment.s1":2.0,"moment.s2":1.0,"moment.s3":1.0},"scales":{"shear.1":56.10000000000001,"shear.2":56.10000000000001,"shear.3":56.10000000000001,"shear.4":56.10000000000001,"shear.5":56.10000000000001,"shear.s1":0.0,"shear.s2":0.0,"shear.s3":0.0,"moment.1":112.19999999999993,"moment.2":112.19999999999993,"moment.3":112.19999999999993,"moment.4":112.19999999999993,"moment.5":112.19999999999993,"moment.6":112.19999999999993,"moment.7":112.19999999999993,"moment.s1":0.0,"moment.s2":0.0,"moment.s3":0.0,"RA":56.10000000000001,"RB":56.10000000000001},"shown":{"shear.stations":[0.0,4.5,4.5,8.0,8.0,10.0],"moment.stations":[0.0,4.5,4.5,8.0,8.0,10.0]}},"Q7":{"parameters":{"L1":20.0,"L2":28.0,"c":5.0,"w":2.0,"P":4.0},"keys":{"MCB":20.0,"MBA":144.3720930232558,"MAB":-27.813953488372142,"shear.1":14.172093023255817,"shear.2":-25.82790697674418,"shear.3":32.44186046511628,"shear.4":-23.558139534883722,"shear.5":4.0,"shear.6":4.0,"shear.s1":1.0,"shear.s2":1.0,"shear.s3":0.0},"scales":{"shear.1":32.44186046511628,"shear.2":32.44186046511628,"shear.3":32.44186046511628,"shear.4":32.44186046511628,"shear.5":32.44186046511628,"shear.6":32.44186046511628,"shear.s1":0.0,"shear.s2":0.0,"shear.s3":0.0,"MCB":144.3720930232558,"MBA":144.3720930232558,"MAB":144.3720930232558},"shown":{"shear.stations":[0.0,20.0,0.0,28.0,0.0,5.0]}}}');
INSERT INTO "variants" VALUES(2,1,'{"Q1":{"parameters":{"L":9.0,"w":12.0},"keys":{"R":54.0,"M":243.0},"scales":{"R":54.0,"M":243.0},"shown":{}},"Q2":{"parameters":{},"keys":{"dsi":4.0,"why":0.0},"scales":{"dsi":0.0,"why":0.0},"shown":{"dsi.order":[0.0,1.0,2.0]}},"Q3":{"parameters":{"L1":4.5,"L2":8.0,"w":12.0,"P":110.0},"keys":{"thetaB":129.23999999999995,"MBA":116.53499999999997,"RA":1.1033333333333388},"scales":{"thetaB":129.23999999999995,"MBA":116.53499999999997,"RA":1.1033333333333388},"shown":{}},"Q4":{"parameters":{"a":2.0,"b":2.5,"w":10.0,"P":14.0,"EI":35000.0},"keys":{"vC":-7.878571428571429,"thetaC":-2.8404761904761906,"vB":8.0},"scales":{"vB":0.0,"vC":7.878571428571429,"thetaC":2.8404761904761906},"shown":{"vB.order":[1.0,3.0,2.0,0.0],"vB.values":[-1.82,-3.64,-2.73,-0.91]}},"Q5":{"parameters":{"L":10.0,"a":4.5,"b":8.0,"w":12.0,"P":50.0},"keys":{"RA":51.85,"RB":52.15,"shear.1":51.85,"shear.2":-2.1499999999999986,"shear.3":-2.1499999999999986,"shear.4":-52.15,"shear.5":-52.15,"shear.s1":1.0,"shear.s2":0.0,"shear.s3":0.0,"moment.1":0.0,"moment.2":86.28750000000001,"moment.3":111.82500000000002,"moment.4":108.0625,"moment.5":104.30000000000001,"moment.6":52.15000000000001,"moment.7":0.0,"moment.s1":2.0,"moment.s2":1.0,"moment.s3":1.0},"scales":{"shear.1":52.15,"shear.2":52.15,"shear.3":52.15,"shear.4":52.15,"shear.5":52.15,"shear.s1":0.0,"shear.s2":0.0,"shear.s3":0.0,"moment.1":111.82500000000002,"moment.2":111.82500000000002,"moment.3":111.82500000000002,"moment.4":111.82500000000002,"moment.5":111.82500000000002,"moment.6":111.82500000000002,"moment.7":111.82500000000002,"moment.s1":0.0,"moment.s2":0.0,"moment.s3":0.0,"RA":52.15,"RB":52.15},"shown":{"shear.stations":[0.0,4.5,4.5,8.0,8.0,10.0],"moment.stations":[0.0,4.5,4.5,8.0,8.0,10.0]}},"Q7":{"parameters":{"L1":22.0,"L2":28.0,"c":7.0,"w":3.0,"P":9.0},"keys":{"MCB":63.0,"MBA":210.0337078651685,"MAB":-76.48314606741573,"shear.1":26.929519918283965,"shear.2":-39.070480081716035,"shear.3":47.25120385232745,"shear.4":-36.74879614767255,"shear.5":9.0,"shear.6":9.0,"shear.s1":1.0,"shear.s2":1.0,"shear.s3":0.0},"scales":{"shear.1":47.25120385232745,"shear.2":47.25120385232745,"shear.3":47.25120385232745,"shear.4":47.25120385232745,"shear.5":47.25120385232745,"shear.6":47.25120385232745,"shear.s1":0.0,"shear.s2":0.0,"shear.s3":0.0,"MCB":210.0337078651685,"MBA":210.0337078651685,"MAB":210.0337078651685},"shown":{"shear.stations":[0.0,22.0,0.0,28.0,0.0,7.0]}}}');
INSERT INTO "variants" VALUES(3,1,'{"Q1":{"parameters":{"L":8.0,"w":43.0},"keys":{"R":172.0,"M":688.0},"scales":{"R":172.0,"M":688.0},"shown":{}},"Q2":{"parameters":{},"keys":{"dsi":2.0,"why":0.0},"scales":{"dsi":0.0,"why":0.0},"shown":{"dsi.order":[1.0,2.0,0.0]}},"Q3":{"parameters":{"L1":5.0,"L2":4.0,"w":28.0,"P":40.0},"keys":{"thetaB":-42.5925925925926,"MBA":61.94444444444444,"RA":57.6111111111111},"scales":{"thetaB":42.5925925925926,"MBA":61.94444444444444,"RA":57.6111111111111},"shown":{}},"Q4":{"parameters":{"a":2.0,"b":2.0,"w":8.0,"P":28.0,"EI":40000.0},"keys":{"vC":-8.866666666666667,"thetaC":-3.6333333333333337,"vB":2.0},"scales":{"vB":0.0,"vC":8.866666666666667,"thetaC":3.6333333333333337},"shown":{"vB.order":[1.0,0.0,2.0,3.0],"vB.values":[-2.53,-5.07,-3.8,-1.27]}},"Q5":{"parameters":{"L":12.0,"a":2.5,"b":4.0,"w":20.0,"P":75.0},"keys":{"RA":94.79166666666669,"RB":30.208333333333314,"shear.1":94.79166666666669,"shear.2":44.791666666666686,"shear.3":44.791666666666686,"shear.4":-30.208333333333314,"shear.5":-30.208333333333314,"shear.s1":1.0,"shear.s2":0.0,"shear.s3":0.0,"moment.1":0.0,"moment.2":102.86458333333336,"moment.3":174.4791666666667,"moment.4":208.07291666666674,"moment.5":241.66666666666674,"moment.6":120.83333333333348,"moment.7":0.0,"moment.s1":2.0,"moment.s2":1.0,"moment.s3":1.0},"scales":{"shear.1":94.79166666666669,"shear.2":94.79166666666669,"shear.3":94.79166666666669,"shear.4":94.79166666666669,"shear.5":94.79166666666669,"shear.s1":0.0,"shear.s2":0.0,"shear.s3":0.0,"moment.1":241.66666666666674,"moment.2":241.66666666666674,"moment.3":241.66666666666674,"moment.4":241.66666666666674,"moment.5":241.66666666666674,"moment.6":241.66666666666674,"moment.7":241.66666666666674,"moment.s1":0.0,"moment.s2":0.0,"moment.s3":0.0,"RA":94.79166666666669,"RB":94.79166666666669},"shown":{"shear.stations":[0.0,2.5,2.5,4.0,4.0,12.0],"moment.stations":[0.0,2.5,2.5,4.0,4.0,12.0]}},"Q7":{"parameters":{"L1":18.0,"L2":22.0,"c":7.0,"w":2.5,"P":5.0},"keys":{"MCB":35.0,"MBA":108.55633802816902,"MAB":-46.97183098591549,"shear.1":19.07863849765258,"shear.2":-25.92136150234742,"shear.3":30.84346991037132,"shear.4":-24.15653008962868,"shear.5":5.0,"shear.6":5.0,"shear.s1":1.0,"shear.s2":1.0,"shear.s3":0.0},"scales":{"shear.1":30.84346991037132,"shear.2":30.84346991037132,"shear.3":30.84346991037132,"shear.4":30.84346991037132,"shear.5":30.84346991037132,"shear.6":30.84346991037132,"shear.s1":0.0,"shear.s2":0.0,"shear.s3":0.0,"MCB":108.55633802816902,"MBA":108.55633802816902,"MAB":108.55633802816902},"shown":{"shear.stations":[0.0,18.0,0.0,22.0,0.0,7.0]}}}');
INSERT INTO "variants" VALUES(4,1,'{"Q1":{"parameters":{"L":11.5,"w":37.0},"keys":{"R":212.75,"M":1223.3125},"scales":{"R":212.75,"M":1223.3125},"shown":{}},"Q2":{"parameters":{},"keys":{"dsi":4.0,"why":0.0},"scales":{"dsi":0.0,"why":0.0},"shown":{"dsi.order":[1.0,0.0,2.0]}},"Q3":{"parameters":{"L1":4.5,"L2":6.0,"w":20.0,"P":80.0},"keys":{"thetaB":33.74999999999997,"MBA":73.12499999999999,"RA":28.750000000000004},"scales":{"thetaB":33.74999999999997,"MBA":73.12499999999999,"RA":28.750000000000004},"shown":{}},"Q4":{"parameters":{"a":3.0,"b":1.0,"w":8.0,"P":14.0,"EI":20000.0},"keys":{"vC":-10.508333333333331,"thetaC":-3.8749999999999996,"vB":8.0},"scales":{"vB":0.0,"vC":10.508333333333331,"thetaC":3.8749999999999996},"shown":{"vB.order":[1.0,3.0,2.0,0.0],"vB.values":[-6.75,-13.5,-10.1,-3.38]}},"Q5":{"parameters":{"L":11.0,"a":2.5,"b":5.5,"w":24.0,"P":60.0},"keys":{"RA":83.18181818181817,"RB":36.81818181818183,"shear.1":83.18181818181817,"shear.2":23.181818181818173,"shear.3":23.181818181818173,"shear.4":-36.81818181818183,"shear.5":-36.81818181818183,"shear.s1":1.0,"shear.s2":0.0,"shear.s3":0.0,"moment.1":0.0,"moment.2":85.22727272727272,"moment.3":132.95454545454544,"moment.4":167.7272727272727,"moment.5":202.49999999999994,"moment.6":101.24999999999991,"moment.7":0.0,"moment.s1":2.0,"moment.s2":1.0,"moment.s3":1.0},"scales":{"shear.1":83.18181818181817,"shear.2":83.18181818181817,"shear.3":83.18181818181817,"shear.4":83.18181818181817,"shear.5":83.18181818181817,"shear.s1":0.0,"shear.s2":0.0,"shear.s3":0.0,"moment.1":202.49999999999994,"moment.2":202.49999999999994,"moment.3":202.49999999999994,"moment.4":202.49999999999994,"moment.5":202.49999999999994,"moment.6":202.49999999999994,"moment.7":202.49999999999994,"moment.s1":0.0,"moment.s2":0.0,"moment.s3":0.0,"RA":83.18181818181817,"RB":83.18181818181817},"shown":{"shear.stations":[0.0,2.5,2.5,5.5,5.5,11.0],"moment.stations":[0.0,2.5,2.5,5.5,5.5,11.0]}},"Q7":{"parameters":{"L1":28.0,"L2":28.0,"c":5.0,"w":3.0,"P":8.0},"keys":{"MCB":40.0,"MBA":240.5714285714287,"MAB":-173.71428571428564,"shear.1":39.61224489795918,"shear.2":-44.38775510204082,"shear.3":49.163265306122454,"shear.4":-34.836734693877546,"shear.5":8.0,"shear.6":8.0,"shear.s1":1.0,"shear.s2":1.0,"shear.s3":0.0},"scales":{"shear.1":49.163265306122454,"shear.2":49.163265306122454,"shear.3":49.163265306122454,"shear.4":49.163265306122454,"shear.5":49.163265306122454,"shear.6":49.163265306122454,"shear.s1":0.0,"shear.s2":0.0,"shear.s3":0.0,"MCB":240.5714285714287,"MBA":240.5714285714287,"MAB":240.5714285714287},"shown":{"shear.stations":[0.0,28.0,0.0,28.0,0.0,5.0]}}}');
INSERT INTO "variants" VALUES(5,1,'{"Q1":{"parameters":{"L":9.5,"w":33.0},"keys":{"R":156.75,"M":744.5625},"scales":{"R":156.75,"M":744.5625},"shown":{}},"Q2":{"parameters":{},"keys":{"dsi":1.0,"why":0.0},"scales":{"dsi":0.0,"why":0.0},"shown":{"dsi.order":[2.0,1.0,0.0]}},"Q3":{"parameters":{"L1":7.5,"L2":7.0,"w":38.0,"P":110.0},"keys":{"thetaB":-148.2219827586207,"MBA":207.89870689655174,"RA":114.7801724137931},"scales":{"thetaB":148.2219827586207,"MBA":207.89870689655174,"RA":114.7801724137931},"shown":{}},"Q4":{"parameters":{"a":2.0,"b":2.0,"w":16.0,"P":18.0,"EI":30000.0},"keys":{"vC":-8.444444444444443,"thetaC":-3.3555555555555556,"vB":8.0},"scales":{"vB":0.0,"vC":8.444444444444443,"thetaC":3.3555555555555556},"shown":{"vB.order":[3.0,1.0,2.0,0.0],"vB.values":[-2.53,-5.07,-3.8,-1.27]}},"Q5":{"parameters":{"L":11.0,"a":2.5,"b":8.5,"w":26.0,"P":55.0},"keys":{"RA":70.11363636363636,"RB":49.88636363636364,"shear.1":70.11363636363636,"shear.2":5.11363636363636,"shear.3":5.11363636363636,"shear.4":-49.88636363636364,"shear.5":-49.88636363636364,"shear.s1":1.0,"shear.s2":0.0,"shear.s3":0.0,"moment.1":0.0,"moment.2":67.32954545454545,"moment.3":94.0340909090909,"moment.4":109.37499999999999,"moment.5":124.71590909090907,"moment.6":62.35795454545452,"moment.7":0.0,"moment.s1":2.0,"moment.s2":1.0,"moment.s3":1.0},"scales":{"shear.1":70.11363636363636,"shear.2":70.11363636363636,"shear.3":70.11363636363636,"shear.4":70.11363636363636,"shear.5":70.11363636363636,"shear.s1":0.0,"shear.s2":0.0,"shear.s3":0.0,"moment.1":124.71590909090907,"moment.2":124.71590909090907,"moment.3":124.71590909090907,"moment.4":124.71590909090907,"moment.5":124.71590909090907,"moment.6":124.71590909090907,"moment.7":124.71590909090907,"moment.s1":0.0,"moment.s2":0.0,"moment.s3":0.0,"RA":70.11363636363636,"RB":70.11363636363636},"shown":{"shear.stations":[0.0,2.5,2.5,8.5,8.5,11.0],"moment.stations":[0.0,2.5,2.5,8.5,8.5,11.0]}},"Q7":{"parameters":{"L1":26.0,"L2":18.0,"c":6.0,"w":4.0,"P":11.0},"keys":{"MCB":66.0,"MBA":179.0933333333334,"MAB":-248.45333333333335,"shear.1":54.667692307692306,"shear.2":-49.332307692307694,"shear.3":42.28296296296297,"shear.4":-29.71703703703703,"shear.5":11.0,"shear.6":11.0,"shear.s1":1.0,"shear.s2":1.0,"shear.s3":0.0},"scales":{"shear.1":54.667692307692306,"shear.2":54.667692307692306,"shear.3":54.667692307692306,"shear.4":54.667692307692306,"shear.5":54.667692307692306,"shear.6":54.667692307692306,"shear.s1":0.0,"shear.s2":0.0,"shear.s3":0.0,"MCB":248.45333333333335,"MBA":248.45333333333335,"MAB":248.45333333333335},"shown":{"shear.stations":[0.0,26.0,0.0,18.0,0.0,6.0]}}}');
INSERT INTO "variants" VALUES(1,2,'{"Q1":{"parameters":{"L":11.0,"w":11.0},"keys":{"R":60.5,"M":166.375},"scales":{"R":60.5,"M":166.375},"shown":{}},"Q2":{"parameters":{},"keys":{"dsi":4.0,"why":0.0},"scales":{"dsi":0.0,"why":0.0},"shown":{"dsi.order":[0.0,1.0,2.0]}},"Q3":{"parameters":{"L1":4.5,"L2":5.0,"w":32.0,"P":90.0},"keys":{"thetaB":2.664473684210492,"MBA":82.77631578947367,"RA":53.60526315789474},"scales":{"thetaB":2.664473684210492,"MBA":82.77631578947367,"RA":53.60526315789474},"shown":{}},"Q4":{"parameters":{"a":3.0,"b":2.0,"w":14.0,"P":24.0,"EI":40000.0},"keys":{"vC":-16.646874999999998,"thetaC":-5.1375,"vB":2.0},"scales":{"vB":0.0,"vC":16.646874999999998,"thetaC":5.1375},"shown":{"vB.order":[1.0,0.0,3.0,2.0],"vB.values":[-7.17,-14.3,-10.8,-3.59]}},"Q5":{"parameters":{"L":10.0,"a":4.5,"b":8.0,"w":8.0,"P":60.0},"keys":{"RA":39.89999999999999,"RB":56.10000000000001,"shear.1":39.89999999999999,"shear.2":3.8999999999999915,"shear.3":3.8999999999999915,"shear.4":-56.10000000000001,"shear.5":-56.10000000000001,"shear.s1":1.0,"shear.s2":0.0,"shear.s3":0.0,"moment.1":0.0,"moment.2":69.52499999999998,"moment.3":98.54999999999995,"moment.4":105.37499999999994,"moment.5":112.19999999999993,"moment.6":56.09999999999992,"moment.7":0.0,"moment.s1":2.0,"moment.s2":1.0,"moment.s3":1.0},"scales":{"shear.1":56.10000000000001,"shear.2":56.10000000000001,"shear.3":56.10000000000001,"shear.4":56.10000000000001,"shear.5":56.10000000000001,"shear.s1":0.0,"shear.s2":0.0,"shear.s3":0.0,"moment.1":112.19999999999993,"moment.2":112.19999999999993,"moment.3":112.19999999999993,"moment.4":112.19999999999993,"moment.5":112.19999999999993,"moment.6":112.19999999999993,"moment.7":112.19999999999993,"moment.s1":0.0,"moment.s2":0.0,"moment.s3":0.0,"RA":56.10000000000001,"RB":56.10000000000001},"shown":{"shear.stations":[0.0,4.5,4.5,8.0,8.0,10.0],"moment.stations":[0.0,4.5,4.5,8.0,8.0,10.0]}},"Q7":{"parameters":{"L1":20.0,"L2":28.0,"c":5.0,"w":2.0,"P":4.0},"keys":{"MCB":20.0,"MBA":144.3720930232558,"MAB":-27.813953488372142,"shear.1":14.172093023255817,"shear.2":-25.82790697674418,"shear.3":32.44186046511628,"shear.4":-23.558139534883722,"shear.5":4.0,"shear.6":4.0,"shear.s1":1.0,"shear.s2":1.0,"shear.s3":0.0},"scales":{"shear.1":32.44186046511628,"shear.2":32.44186046511628,"shear.3":32.44186046511628,"shear.4":32.44186046511628,"shear.5":32.44186046511628,"shear.6":32.44186046511628,"shear.s1":0.0,"shear.s2":0.0,"shear.s3":0.0,"MCB":144.3720930232558,"MBA":144.3720930232558,"MAB":144.3720930232558},"shown":{"shear.stations":[0.0,20.0,0.0,28.0,0.0,5.0]}}}');
INSERT INTO "variants" VALUES(2,2,'{"Q1":{"parameters":{"L":9.0,"w":12.0},"keys":{"R":54.0,"M":121.5},"scales":{"R":54.0,"M":121.5},"shown":{}},"Q2":{"parameters":{},"keys":{"dsi":4.0,"why":0.0},"scales":{"dsi":0.0,"why":0.0},"shown":{"dsi.order":[0.0,1.0,2.0]}},"Q3":{"parameters":{"L1":4.5,"L2":8.0,"w":12.0,"P":110.0},"keys":{"thetaB":129.24,"MBA":116.53499999999997,"RA":1.1033333333333388},"scales":{"thetaB":129.24,"MBA":116.53499999999997,"RA":1.1033333333333388},"shown":{}},"Q4":{"parameters":{"a":2.0,"b":2.5,"w":10.0,"P":14.0,"EI":35000.0},"keys":{"vC":-7.878571428571429,"thetaC":-2.8404761904761906,"vB":8.0},"scales":{"vB":0.0,"vC":7.878571428571429,"thetaC":2.8404761904761906},"shown":{"vB.order":[1.0,3.0,2.0,0.0],"vB.values":[-1.82,-3.64,-2.73,-0.91]}},"Q5":{"parameters":{"L":10.0,"a":4.5,"b":8.0,"w":12.0,"P":50.0},"keys":{"RA":51.85,"RB":52.15,"shear.1":51.85,"shear.2":-2.1499999999999986,"shear.3":-2.1499999999999986,"shear.4":-52.15,"shear.5":-52.15,"shear.s1":1.0,"shear.s2":0.0,"shear.s3":0.0,"moment.1":0.0,"moment.2":86.28750000000001,"moment.3":111.82500000000002,"moment.4":108.0625,"moment.5":104.30000000000001,"moment.6":52.15000000000001,"moment.7":0.0,"moment.s1":2.0,"moment.s2":1.0,"moment.s3":1.0},"scales":{"shear.1":52.15,"shear.2":52.15,"shear.3":52.15,"shear.4":52.15,"shear.5":52.15,"shear.s1":0.0,"shear.s2":0.0,"shear.s3":0.0,"moment.1":111.82500000000002,"moment.2":111.82500000000002,"moment.3":111.82500000000002,"moment.4":111.82500000000002,"moment.5":111.82500000000002,"moment.6":111.82500000000002,"moment.7":111.82500000000002,"moment.s1":0.0,"moment.s2":0.0,"moment.s3":0.0,"RA":52.15,"RB":52.15},"shown":{"shear.stations":[0.0,4.5,4.5,8.0,8.0,10.0],"moment.stations":[0.0,4.5,4.5,8.0,8.0,10.0]}},"Q7":{"parameters":{"L1":22.0,"L2":28.0,"c":7.0,"w":3.0,"P":9.0},"keys":{"MCB":63.0,"MBA":210.0337078651685,"MAB":-76.48314606741573,"shear.1":26.929519918283965,"shear.2":-39.070480081716035,"shear.3":47.25120385232745,"shear.4":-36.74879614767255,"shear.5":9.0,"shear.6":9.0,"shear.s1":1.0,"shear.s2":1.0,"shear.s3":0.0},"scales":{"shear.1":47.25120385232745,"shear.2":47.25120385232745,"shear.3":47.25120385232745,"shear.4":47.25120385232745,"shear.5":47.25120385232745,"shear.6":47.25120385232745,"shear.s1":0.0,"shear.s2":0.0,"shear.s3":0.0,"MCB":210.0337078651685,"MBA":210.0337078651685,"MAB":210.0337078651685},"shown":{"shear.stations":[0.0,22.0,0.0,28.0,0.0,7.0]}}}');
INSERT INTO "variants" VALUES(3,2,'{"Q1":{"parameters":{"L":8.0,"w":43.0},"keys":{"R":172.0,"M":344.0},"scales":{"R":172.0,"M":344.0},"shown":{}},"Q2":{"parameters":{},"keys":{"dsi":2.0,"why":0.0},"scales":{"dsi":0.0,"why":0.0},"shown":{"dsi.order":[1.0,2.0,0.0]}},"Q3":{"parameters":{"L1":5.0,"L2":4.0,"w":28.0,"P":40.0},"keys":{"thetaB":-42.592592592592595,"MBA":61.94444444444444,"RA":57.6111111111111},"scales":{"thetaB":42.592592592592595,"MBA":61.94444444444444,"RA":57.6111111111111},"shown":{}},"Q4":{"parameters":{"a":2.0,"b":2.0,"w":8.0,"P":28.0,"EI":40000.0},"keys":{"vC":-8.866666666666667,"thetaC":-3.6333333333333337,"vB":2.0},"scales":{"vB":0.0,"vC":8.866666666666667,"thetaC":3.6333333333333337},"shown":{"vB.order":[1.0,0.0,2.0,3.0],"vB.values":[-2.53,-5.07,-3.8,-1.27]}},"Q5":{"parameters":{"L":12.0,"a":2.5,"b":4.0,"w":20.0,"P":75.0},"keys":{"RA":94.79166666666669,"RB":30.208333333333314,"shear.1":94.79166666666669,"shear.2":44.791666666666686,"shear.3":44.791666666666686,"shear.4":-30.208333333333314,"shear.5":-30.208333333333314,"shear.s1":1.0,"shear.s2":0.0,"shear.s3":0.0,"moment.1":0.0,"moment.2":102.86458333333336,"moment.3":174.4791666666667,"moment.4":208.07291666666674,"moment.5":241.66666666666674,"moment.6":120.83333333333348,"moment.7":0.0,"moment.s1":2.0,"moment.s2":1.0,"moment.s3":1.0},"scales":{"shear.1":94.79166666666669,"shear.2":94.79166666666669,"shear.3":94.79166666666669,"shear.4":94.79166666666669,"shear.5":94.79166666666669,"shear.s1":0.0,"shear.s2":0.0,"shear.s3":0.0,"moment.1":241.66666666666674,"moment.2":241.66666666666674,"moment.3":241.66666666666674,"moment.4":241.66666666666674,"moment.5":241.66666666666674,"moment.6":241.66666666666674,"moment.7":241.66666666666674,"moment.s1":0.0,"moment.s2":0.0,"moment.s3":0.0,"RA":94.79166666666669,"RB":94.79166666666669},"shown":{"shear.stations":[0.0,2.5,2.5,4.0,4.0,12.0],"moment.stations":[0.0,2.5,2.5,4.0,4.0,12.0]}},"Q7":{"parameters":{"L1":18.0,"L2":22.0,"c":7.0,"w":2.5,"P":5.0},"keys":{"MCB":35.0,"MBA":108.55633802816902,"MAB":-46.97183098591549,"shear.1":19.07863849765258,"shear.2":-25.92136150234742,"shear.3":30.84346991037132,"shear.4":-24.15653008962868,"shear.5":5.0,"shear.6":5.0,"shear.s1":1.0,"shear.s2":1.0,"shear.s3":0.0},"scales":{"shear.1":30.84346991037132,"shear.2":30.84346991037132,"shear.3":30.84346991037132,"shear.4":30.84346991037132,"shear.5":30.84346991037132,"shear.6":30.84346991037132,"shear.s1":0.0,"shear.s2":0.0,"shear.s3":0.0,"MCB":108.55633802816902,"MBA":108.55633802816902,"MAB":108.55633802816902},"shown":{"shear.stations":[0.0,18.0,0.0,22.0,0.0,7.0]}}}');
INSERT INTO "variants" VALUES(4,2,'{"Q1":{"parameters":{"L":11.5,"w":37.0},"keys":{"R":212.75,"M":611.65625},"scales":{"R":212.75,"M":611.65625},"shown":{}},"Q2":{"parameters":{},"keys":{"dsi":4.0,"why":0.0},"scales":{"dsi":0.0,"why":0.0},"shown":{"dsi.order":[1.0,0.0,2.0]}},"Q3":{"parameters":{"L1":4.5,"L2":6.0,"w":20.0,"P":80.0},"keys":{"thetaB":33.749999999999986,"MBA":73.12499999999999,"RA":28.750000000000004},"scales":{"thetaB":33.749999999999986,"MBA":73.12499999999999,"RA":28.750000000000004},"shown":{}},"Q4":{"parameters":{"a":3.0,"b":1.0,"w":8.0,"P":14.0,"EI":20000.0},"keys":{"vC":-10.508333333333331,"thetaC":-3.8749999999999996,"vB":8.0},"scales":{"vB":0.0,"vC":10.508333333333331,"thetaC":3.8749999999999996},"shown":{"vB.order":[1.0,3.0,2.0,0.0],"vB.values":[-6.75,-13.5,-10.1,-3.38]}},"Q5":{"parameters":{"L":11.0,"a":2.5,"b":5.5,"w":24.0,"P":60.0},"keys":{"RA":83.18181818181817,"RB":36.81818181818183,"shear.1":83.18181818181817,"shear.2":23.181818181818173,"shear.3":23.181818181818173,"shear.4":-36.81818181818183,"shear.5":-36.81818181818183,"shear.s1":1.0,"shear.s2":0.0,"shear.s3":0.0,"moment.1":0.0,"moment.2":85.22727272727272,"moment.3":132.95454545454544,"moment.4":167.7272727272727,"moment.5":202.49999999999994,"moment.6":101.24999999999991,"moment.7":0.0,"moment.s1":2.0,"moment.s2":1.0,"moment.s3":1.0},"scales":{"shear.1":83.18181818181817,"shear.2":83.18181818181817,"shear.3":83.18181818181817,"shear.4":83.18181818181817,"shear.5":83.18181818181817,"shear.s1":0.0,"shear.s2":0.0,"shear.s3":0.0,"moment.1":202.49999999999994,"moment.2":202.49999999999994,"moment.3":202.49999999999994,"moment.4":202.49999999999994,"moment.5":202.49999999999994,"moment.6":202.49999999999994,"moment.7":202.49999999999994,"moment.s1":0.0,"moment.s2":0.0,"moment.s3":0.0,"RA":83.18181818181817,"RB":83.18181818181817},"shown":{"shear.stations":[0.0,2.5,2.5,5.5,5.5,11.0],"moment.stations":[0.0,2.5,2.5,5.5,5.5,11.0]}},"Q7":{"parameters":{"L1":28.0,"L2":28.0,"c":5.0,"w":3.0,"P":8.0},"keys":{"MCB":40.0,"MBA":240.5714285714287,"MAB":-173.71428571428564,"shear.1":39.61224489795918,"shear.2":-44.38775510204082,"shear.3":49.163265306122454,"shear.4":-34.836734693877546,"shear.5":8.0,"shear.6":8.0,"shear.s1":1.0,"shear.s2":1.0,"shear.s3":0.0},"scales":{"shear.1":49.163265306122454,"shear.2":49.163265306122454,"shear.3":49.163265306122454,"shear.4":49.163265306122454,"shear.5":49.163265306122454,"shear.6":49.163265306122454,"shear.s1":0.0,"shear.s2":0.0,"shear.s3":0.0,"MCB":240.5714285714287,"MBA":240.5714285714287,"MAB":240.5714285714287},"shown":{"shear.stations":[0.0,28.0,0.0,28.0,0.0,5.0]}}}');
INSERT INTO "variants" VALUES(5,2,'{"Q1":{"parameters":{"L":9.5,"w":33.0},"keys":{"R":156.75,"M":372.28125},"scales":{"R":156.75,"M":372.28125},"shown":{}},"Q2":{"parameters":{},"keys":{"dsi":1.0,"why":0.0},"scales":{"dsi":0.0,"why":0.0},"shown":{"dsi.order":[2.0,1.0,0.0]}},"Q3":{"parameters":{"L1":7.5,"L2":7.0,"w":38.0,"P":110.0},"keys":{"thetaB":-148.22198275862073,"MBA":207.89870689655174,"RA":114.7801724137931},"scales":{"thetaB":148.22198275862073,"MBA":207.89870689655174,"RA":114.7801724137931},"shown":{}},"Q4":{"parameters":{"a":2.0,"b":2.0,"w":16.0,"P":18.0,"EI":30000.0},"keys":{"vC":-8.444444444444443,"thetaC":-3.3555555555555556,"vB":8.0},"scales":{"vB":0.0,"vC":8.444444444444443,"thetaC":3.3555555555555556},"shown":{"vB.order":[3.0,1.0,2.0,0.0],"vB.values":[-2.53,-5.07,-3.8,-1.27]}},"Q5":{"parameters":{"L":11.0,"a":2.5,"b":8.5,"w":26.0,"P":55.0},"keys":{"RA":70.11363636363636,"RB":49.88636363636364,"shear.1":70.11363636363636,"shear.2":5.11363636363636,"shear.3":5.11363636363636,"shear.4":-49.88636363636364,"shear.5":-49.88636363636364,"shear.s1":1.0,"shear.s2":0.0,"shear.s3":0.0,"moment.1":0.0,"moment.2":67.32954545454545,"moment.3":94.0340909090909,"moment.4":109.37499999999999,"moment.5":124.71590909090907,"moment.6":62.35795454545452,"moment.7":0.0,"moment.s1":2.0,"moment.s2":1.0,"moment.s3":1.0},"scales":{"shear.1":70.11363636363636,"shear.2":70.11363636363636,"shear.3":70.11363636363636,"shear.4":70.11363636363636,"shear.5":70.11363636363636,"shear.s1":0.0,"shear.s2":0.0,"shear.s3":0.0,"moment.1":124.71590909090907,"moment.2":124.71590909090907,"moment.3":124.71590909090907,"moment.4":124.71590909090907,"moment.5":124.71590909090907,"moment.6":124.71590909090907,"moment.7":124.71590909090907,"moment.s1":0.0,"moment.s2":0.0,"moment.s3":0.0,"RA":70.11363636363636,"RB":70.11363636363636},"shown":{"shear.stations":[0.0,2.5,2.5,8.5,8.5,11.0],"moment.stations":[0.0,2.5,2.5,8.5,8.5,11.0]}},"Q7":{"parameters":{"L1":26.0,"L2":18.0,"c":6.0,"w":4.0,"P":11.0},"keys":{"MCB":66.0,"MBA":179.0933333333334,"MAB":-248.45333333333335,"shear.1":54.667692307692306,"shear.2":-49.332307692307694,"shear.3":42.28296296296297,"shear.4":-29.71703703703703,"shear.5":11.0,"shear.6":11.0,"shear.s1":1.0,"shear.s2":1.0,"shear.s3":0.0},"scales":{"shear.1":54.667692307692306,"shear.2":54.667692307692306,"shear.3":54.667692307692306,"shear.4":54.667692307692306,"shear.5":54.667692307692306,"shear.6":54.667692307692306,"shear.s1":0.0,"shear.s2":0.0,"shear.s3":0.0,"MCB":248.45333333333335,"MBA":248.45333333333335,"MAB":248.45333333333335},"shown":{"shear.stations":[0.0,26.0,0.0,18.0,0.0,6.0]}}}');
INSERT INTO "variants" VALUES(6,1,'{"Q1":{"parameters":{"L":9.5,"w":33.0},"keys":{"R":156.75,"M":372.28125},"scales":{"R":156.75,"M":372.28125},"shown":{}},"Q2":{"parameters":{"L":5.5,"w":21.0},"keys":{"R":57.75,"M":79.40625},"scales":{"R":57.75,"M":79.40625},"shown":{}}}');
INSERT INTO "variants" VALUES(7,1,'{"Q1":{"parameters":{"L":11.0,"w":11.0},"keys":{"R":60.5,"M":166.375},"scales":{"R":60.5,"M":166.375},"shown":{}},"Q2":{"parameters":{"L":11.5,"w":47.0},"keys":{"R":270.25,"M":776.96875},"scales":{"R":270.25,"M":776.96875},"shown":{}}}');
CREATE INDEX ix_throttles_since ON throttles (since);
CREATE INDEX ix_drafts_course_id ON drafts (course_id);
CREATE INDEX ix_exams_course_id ON exams (course_id);
CREATE INDEX ix_staff_user_id ON staff (user_id);
CREATE INDEX ix_uploads_course_id ON uploads (course_id);
CREATE INDEX ix_audit_events_course_id ON audit_events (course_id);
CREATE INDEX ix_audit_events_enrolment_id ON audit_events (enrolment_id);
CREATE INDEX ix_audit_events_exam_id ON audit_events (exam_id);
CREATE INDEX ix_jobs_course_id ON jobs (course_id);
CREATE INDEX ix_papers_access_code ON papers (access_code);
CREATE INDEX ix_papers_enrolment_id ON papers (enrolment_id);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('users',2);
INSERT INTO "sqlite_sequence" VALUES('courses',1);
INSERT INTO "sqlite_sequence" VALUES('saved_questions',1);
INSERT INTO "sqlite_sequence" VALUES('enrolments',5);
INSERT INTO "sqlite_sequence" VALUES('papers',7);
INSERT INTO "sqlite_sequence" VALUES('drafts',1);
COMMIT;
