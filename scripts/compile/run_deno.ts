/** Runs a subcommand of the Deno that runs the build. */
export async function runDeno(args: string[]): Promise<{ success: boolean; errors: string }> {
  const { success, stderr } = await new Deno.Command(Deno.execPath(), { args }).output();
  return { success, errors: new TextDecoder().decode(stderr) };
}
