import { FinishReason, GoogleGenAI } from '@google/genai';
import { settings } from '@/lib/platform/settings';
import { callFailure, noAnswer, TIMEOUT_MS, type EngineAnswer, type Question } from './engine';

/** Never with grounding: Google's terms forbid storing or analysing grounded results. */
export async function askGemini({ prompt, persona, signal }: Question): Promise<EngineAnswer> {
  const { GEMINI_API_KEY: apiKey, GEMINI_MODEL: model, GEMINI_BASE_URL: baseUrl } = settings();
  const httpOptions = { baseUrl, timeout: TIMEOUT_MS, retryOptions: { attempts: 3, initialDelay: 0.5 } };
  try {
    const response = await new GoogleGenAI({ apiKey, vertexai: false, httpOptions }).models.generateContent({
      model,
      contents: prompt,
      config: { systemInstruction: persona, abortSignal: signal },
    });
    const ending = response.candidates?.[0]?.finishReason;
    if (ending !== FinishReason.STOP) return noAnswer(`Gemini’s answer was not completed (${ending ?? 'blocked'})`);
    return { ok: true, value: { text: response.text ?? '', model: response.modelVersion ?? model, citations: null } };
  } catch (error) {
    return callFailure(error, 'Google', 'GEMINI');
  }
}
