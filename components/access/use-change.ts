import { useRouter } from "next/navigation";
import { api } from "@/components/ui/api";

/** Calls the API, then has the server render the page again. */
export function useChange(): typeof api {
  const router = useRouter();
  return async <Answer>(...call: Parameters<typeof api>) => {
    const answer = await api<Answer>(...call);
    router.refresh();
    return answer;
  };
}
