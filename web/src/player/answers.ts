// The game's answers to a script, given from a frame of the timeline on.
import { button, element, fill, textInput, toast } from "../dom";
import { newId } from "../store/items";

export class Answers {
  readonly root: HTMLElement;
  private readonly question = textInput('active("oven")');
  private readonly questions = element("datalist", { id: `questions-${newId()}` });

  /** `add` takes a setting without its frame. */
  constructor(add: (setting: string) => void) {
    const answer = textInput("true");
    this.question.setAttribute("list", this.questions.id);
    this.question.ariaLabel = "The script asks";
    answer.ariaLabel = "The game answers";
    const give = button("Answer from this frame", () => {
      if (!this.question.value.trim()) return toast("Choose what the script asks first.");
      add(`${this.question.value.trim()}=${answer.value.trim() || answer.placeholder}`);
    });
    this.root = element("div", { className: "answers" }, this.question, answer, give, this.questions);
  }

  /** Offers the questions that nothing has answered. */
  offer(assumed: string[]): void {
    if (assumed.join() === [...this.questions.options].map(({ value }) => value).join()) return;
    fill(this.questions, ...assumed.map((value) => element("option", { value })));
    this.question.value ||= assumed[0] ?? "";
  }
}
