export interface LinkPageProps {
  searchParams: Promise<{ token?: string | string[] }>;
}

export async function readLinkToken({ searchParams }: LinkPageProps): Promise<string> {
  return String((await searchParams).token ?? "");
}
