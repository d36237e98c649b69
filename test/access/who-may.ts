// Who may reach each route and page, written by hand from the product's rules and never from the
// declarations that it checks. A new route or page fails the access test until it is listed here.

const MEMBERS = ["manager", "reviewer", "observer"] as const;
/** The outsider manages another matter. The admin is no member of this one. */
export const CALLERS = [...MEMBERS, "admin", "outsider", "removed member", "signed out"] as const;
export type Caller = (typeof CALLERS)[number];

const AUDIENCES = {
  anyone: CALLERS,
  signedIn: CALLERS.filter((caller) => caller !== "signed out"),
  founders: ["admin", "manager", "outsider"],
  members: ["admin", ...MEMBERS],
  reviewers: ["admin", "manager", "reviewer"],
  readers: ["admin", "manager", "observer"],
  managers: ["admin", "manager"],
  admins: ["admin"],
} satisfies Record<string, readonly Caller[]>;
export type Audience = keyof typeof AUDIENCES;

/** Below /api/v1. */
export const ROUTES: Record<Audience, string[]> = {
  anyone: ["POST /setup", "POST /password-reset", "POST /invitations/register"],
  signedIn: [
    "GET /account",
    "PATCH /account",
    "PUT /account/password",
    "GET /account/tokens",
    "POST /account/tokens",
    "DELETE /account/tokens/{tokenId}",
    "POST /invitations/accept",
    "GET /matters",
    "GET /counts",
  ],
  founders: ["POST /matters", "POST /demo"],
  members: [
    "GET /matters/{matterId}",
    "GET /matters/{matterId}/counts",
    "GET /counts/{countId}",
    "GET /counts/{countId}/events",
  ],
  reviewers: [
    "POST /counts/{countId}/leases",
    "DELETE /counts/{countId}/leases",
    "GET /counts/{countId}/decisions",
    "POST /counts/{countId}/decisions",
    "POST /counts/{countId}/draws/{drawId}/skip",
    "POST /counts/{countId}/draws/{drawId}/recall",
    "POST /counts/{countId}/draws/{drawId}/referral",
    "GET /counts/{countId}/draws/{drawId}/documents/{documentId}",
    "GET /counts/{countId}/draws/{drawId}/documents/{documentId}/native",
    "GET /counts/{countId}/draws/{drawId}/documents/{documentId}/view",
    "GET /counts/{countId}/draws/{drawId}/documents/{documentId}/view/page",
  ],
  readers: [
    "GET /counts/{countId}/overview",
    "GET /counts/{countId}/tags",
    "GET /counts/{countId}/report",
    "GET /counts/{countId}/report.pdf",
    "GET /counts/{countId}/bundle.zip",
    "GET /counts/{countId}/cells.csv",
    "GET /counts/{countId}/sources.csv",
    "GET /counts/{countId}/decisions.csv",
    "GET /counts/{countId}/decisions.xlsx",
    "GET /counts/{countId}/history.csv",
    "GET /counts/{countId}/overlay.dat",
  ],
  managers: [
    "PATCH /matters/{matterId}",
    "GET /matters/{matterId}/events",
    "GET /matters/{matterId}/members",
    "PATCH /matters/{matterId}/members/{userId}",
    "DELETE /matters/{matterId}/members/{userId}",
    "GET /matters/{matterId}/invitations",
    "POST /matters/{matterId}/invitations",
    "DELETE /matters/{matterId}/invitations/{invitationId}",

    "GET /matters/{matterId}/documents",
    "POST /matters/{matterId}/documents/search",
    "POST /matters/{matterId}/documents/term-hits",
    "GET /matters/{matterId}/documents/{documentId}",
    "GET /matters/{matterId}/documents/{documentId}/native",
    "GET /matters/{matterId}/documents/{documentId}/view",
    "GET /matters/{matterId}/documents/{documentId}/view/page",
    "GET /matters/{matterId}/fields",
    "POST /matters/{matterId}/scope-size",

    "GET /matters/{matterId}/imports",
    "GET /matters/{matterId}/ocr",
    "PATCH /matters/{matterId}/ocr",
    "POST /matters/{matterId}/ocr/repeat",
    "POST /matters/{matterId}/imports",
    "GET /imports/{importId}",
    "GET /imports/{importId}/exceptions",
    "GET /imports/{importId}/exceptions.csv",
    "GET /imports/{importId}/files",
    "POST /imports/{importId}/files",
    "GET /imports/{importId}/preview",
    "PUT /imports/{importId}/preview",
    "PUT /imports/{importId}/upload",
    "POST /imports/{importId}/start",
    "POST /imports/{importId}/cancel",
    "POST /matters/{matterId}/column-mappings",
    "GET /imports/{importId}/removal",
    "POST /imports/{importId}/remove",
    "PUT /imports/{importId}/left-out",

    "POST /matters/{matterId}/counts",
    "POST /matters/{matterId}/count-preview",
    "POST /matters/{matterId}/demo-validation",
    "PUT /counts/{countId}/name",
    "PATCH /counts/{countId}",
    "POST /counts/{countId}/abandon",
    "POST /counts/{countId}/checks",
    "PUT /counts/{countId}/checks/checkers",
    "POST /counts/{countId}/checks/waiver",
    "POST /counts/{countId}/extend",
    "POST /counts/{countId}/finish",
    "POST /counts/{countId}/instructions",
    "POST /counts/{countId}/pause",
    "POST /counts/{countId}/resume",
    "POST /counts/{countId}/retry",
    "POST /counts/{countId}/stop",
    "PUT /counts/{countId}/simulation",

    "GET /counts/{countId}/population-text.jsonl",
    "GET /counts/{countId}/breakdown",
    "GET /counts/{countId}/calls",
    "GET /counts/{countId}/missed.csv",
    "GET /counts/{countId}/ranking",
    "POST /counts/{countId}/ranking",
    "GET /counts/{countId}/ranking.csv",
    "GET /counts/{countId}/ranking.dat",
    "GET /counts/{countId}/quality",
    "GET /counts/{countId}/queues",
    "POST /counts/{countId}/draws/{drawId}/assignment",
    "POST /counts/{countId}/draws/{drawId}/release",
    "POST /counts/{countId}/draws/{drawId}/ruling",
    "POST /counts/{countId}/second-reviews/waiver",
  ],
  admins: [
    "GET /admin/users",
    "PATCH /admin/users/{userId}",
    "POST /admin/users/{userId}/reset-link",
    "GET /admin/log",
    "DELETE /matters/{matterId}",
  ],
};

/** Public, and so the only handlers that may be missing from the route table. */
export const OTHER_HANDLERS = [
  "/api/auth/{nextauth}",
  "/api/health",
  "/api/viewer/{name}",
  "/api/v1/openapi.json",
];

export const PAGES: Partial<Record<Audience, string[]>> = {
  anyone: ["/sign-in", "/setup", "/invitation", "/reset-password"],
  signedIn: ["/", "/account"],
  members: ["/matters/{matterId}", "/counts/{countId}"],
  reviewers: ["/review/{countId}"],
  readers: ["/counts/{countId}/report"],
  managers: [
    "/matters/{matterId}/activity",
    "/matters/{matterId}/counts/new",
    "/matters/{matterId}/documents",
    "/matters/{matterId}/documents/{documentId}",
    "/matters/{matterId}/imports",
    "/matters/{matterId}/imports/{importId}",
    "/matters/{matterId}/members",
    "/matters/{matterId}/settings",
    "/counts/{countId}/quality",
    "/counts/{countId}/documents",
    "/counts/{countId}/queues",
    "/counts/{countId}/ranking",
    "/counts/{countId}/settings",
  ],
  admins: ["/admin", "/admin/matters", "/admin/log"],
};

export function listExpectations(table: Partial<Record<Audience, string[]>>) {
  return Object.entries(table).flatMap(([audience, names]) =>
    names.map((name) => ({ name, audience: audience as Audience })),
  );
}

export function isAdmitted(audience: Audience, caller: Caller) {
  return (AUDIENCES[audience] as readonly Caller[]).includes(caller);
}
